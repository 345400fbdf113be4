<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gridhold</groupId>
    <artifactId>gridhold</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.gridhold.network.tests</artifactId>
  <!-- Without this, Tycho would take the name for that of tests which run inside OSGi. -->
  <packaging>eclipse-plugin</packaging>
</project>
