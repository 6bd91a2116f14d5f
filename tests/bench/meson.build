subdir('core')
subdir('window')
