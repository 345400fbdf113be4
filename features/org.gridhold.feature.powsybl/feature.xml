<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.powsybl" label="Gridhold utility formats" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>CGMES, UCTE and XIIDM, through PowSyBl's converters.</description>
  <plugin id="org.gridhold.formats.powsybl" version="0.0.0"/>
</feature>
