<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.solver" label="Gridhold solver" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>The solver of mixed-integer programmes, with its native libraries.</description>
  <plugin id="org.gridhold.milp" version="0.0.0"/>
  <plugin id="org.gridhold.milp.linux.x86_64" version="0.0.0" os="linux" ws="gtk" arch="x86_64"/>
  <plugin id="org.gridhold.milp.linux.aarch64" version="0.0.0" os="linux" ws="gtk" arch="aarch64"/>
  <plugin id="org.gridhold.milp.win32.x86_64" version="0.0.0" os="win32" ws="win32" arch="x86_64"/>
  <plugin id="org.gridhold.milp.macosx.x86_64" version="0.0.0" os="macosx" ws="cocoa" arch="x86_64"/>
  <plugin id="org.gridhold.milp.macosx.aarch64" version="0.0.0" os="macosx" ws="cocoa" arch="aarch64"/>
</feature>
