<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>framework-modules</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>framework-analyses</artifactId>
  <description>Diagnostics, comparisons, advice, studies, and running their tasks.</description>

  <dependencies>
    <dependency>
      <groupId>hybrid</groupId>
      <artifactId>framework-results</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
  </dependencies>
</project>
