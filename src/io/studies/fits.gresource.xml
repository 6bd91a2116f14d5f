<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cellspan/fits">
    <file>full.json</file>
    <file>partial.json</file>
    <file>report.json</file>
    <file>report-sir.json</file>
  </gresource>
</gresources>
