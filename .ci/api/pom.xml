<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>hybrid</groupId>
  <artifactId>api-check</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Runs japicmp on the two jars that the script beside this file makes in ${work}.</description>

  <build>
    <directory>${work}/report</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${work}/old.jar</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${work}/new.jar</path>
            </file>
          </newVersion>
          <oldClassPathDependencies>
            <dependency>
              <systemPath>${work}/old.jar</systemPath>
            </dependency>
            <dependency>
              <systemPath>${work}/libraries.jar</systemPath>
            </dependency>
          </oldClassPathDependencies>
          <newClassPathDependencies>
            <dependency>
              <systemPath>${work}/new.jar</systemPath>
            </dependency>
            <dependency>
              <systemPath>${work}/libraries.jar</systemPath>
            </dependency>
          </newClassPathDependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <accessModifier>protected</accessModifier>
            <excludes>
              <exclude>*.internal</exclude>
              <!-- These have defaults, which japicmp does not see in an annotation. -->
              <exclude>hybrid.api.settings.Option#tables()</exclude>
              <exclude>hybrid.api.settings.Setting#example()</exclude>
            </excludes>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <!-- A new abstract method in an interface breaks only the source. -->
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
