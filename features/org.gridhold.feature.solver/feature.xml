<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.solver" label="Gridhold solver" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>The solver of mixed-integer programmes, with its native libraries.</description>
  <plugin id="org.gridhold.milp" version="0.0.0"/>
</feature>
