<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="grid" name="Gridhold grid" extensions="grid" class="org.gridhold.study.GridFormat"
        description="Gridhold's own file, which holds everything."/>
    <exporter id="grid" name="Gridhold grid" extensions="grid" class="org.gridhold.study.GridFormat"
        description="Gridhold's own file, which holds everything."/>
  </extension>
</plugin>
