<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>framework-modules</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>framework-results</artifactId>
  <description>Tables, and the folder that holds them.</description>

  <dependencies>
    <dependency>
      <groupId>hybrid</groupId>
      <artifactId>framework-assembly</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
