<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>hybrid</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>framework-modules</artifactId>
  <description>The core. Each module uses only those listed before it.</description>
  <packaging>pom</packaging>

  <modules>
    <module>engine</module>
    <module>assembly</module>
    <module>results</module>
    <module>analyses</module>
    <module>application</module>
  </modules>
</project>
