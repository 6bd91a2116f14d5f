<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cellspan/Cellspan/sites">
    <file>vocabulary.ini</file>
  </gresource>
</gresources>
