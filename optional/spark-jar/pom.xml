<?xml version="1.0" encoding="UTF-8"?>
<!-- Leaves in target/spark what the product needs for Spark: gridhold-spark.jar, and Spark's own jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gridhold</groupId>
    <artifactId>gridhold</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.gridhold.spark.jar</artifactId>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <!-- The headless product's bundles are packed, so it and our own bundle are built first. -->
    <dependency>
      <groupId>org.gridhold</groupId>
      <artifactId>org.gridhold.product</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.gridhold</groupId>
      <artifactId>org.gridhold.spark</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>target/spark/jars</outputDirectory>
              <includeScope>runtime</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="target/bundles" flatten="true">
                  <fileset dir="${gridhold.root}/releng/product/target/products/org.gridhold.headless" includes="linux/**/plugins/*.jar" excludes="**/org.gridhold.geo.libraries_*"/>
                  <fileset dir="../spark/target" includes="org.gridhold.spark-*.jar"/>
                  <!-- A plain class path does not see jars inside a jar. Spark brings SLF4J. -->
                  <fileset dir="${gridhold.root}/bundles/org.gridhold.geo.libraries/lib" excludes="slf4j-*"/>
                </copy>
                <jar destfile="target/spark/gridhold-spark.jar" compress="false">
                  <manifest>
                    <attribute name="Main-Class" value="org.gridhold.spark.Submit"/>
                  </manifest>
                  <fileset dir="../spark/target/classes" includes="**/Submit.class,**/log4j2.properties"/>
                  <fileset dir="target" includes="bundles/*.jar"/>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
