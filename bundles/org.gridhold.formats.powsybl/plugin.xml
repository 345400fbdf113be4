<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="cgmes" name="CGMES" extensions="zip xml /" class="org.gridhold.formats.powsybl.CgmesImporter"
        description="A zip of the profiles, their folder, or one of the XML files in it. The boundary set may be a second source."/>
    <importer id="ucte" name="UCTE" extensions="uct ucte" class="org.gridhold.formats.powsybl.UcteImporter"
        description="The UCTE data exchange format."/>
    <importer id="xiidm" name="XIIDM" extensions="xiidm iidm xml" class="org.gridhold.formats.powsybl.XiidmImporter"
        description="PowSyBl's own format."/>
  </extension>
</plugin>
