<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="cgmes" name="CGMES" extensions="zip xml" class="org.gridhold.formats.powsybl.PowsyblImporter"
        description="A zip of the profiles, or one of the XML files in their folder."/>
    <importer id="ucte" name="UCTE" extensions="uct ucte" class="org.gridhold.formats.powsybl.PowsyblImporter"
        description="The UCTE data exchange format."/>
    <importer id="xiidm" name="XIIDM" extensions="xiidm iidm" class="org.gridhold.formats.powsybl.PowsyblImporter"
        description="PowSyBl's own format."/>
  </extension>
</plugin>
