# Each folder declares one dependency, which carries its headers and those of the folders before it. An include that
# reaches further down this list, or for GTK outside app/, therefore fails to compile.
subdir('base')
subdir('model')
subdir('geometry')
subdir('coverage')
subdir('constraints')
subdir('bounds')
subdir('solvers')
subdir('study')
subdir('io')
subdir('render')
subdir('cli')
subdir('app')
