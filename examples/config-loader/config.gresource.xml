<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/example/ConfigLoader">
    <file>config.peg</file>
  </gresource>
</gresources>
