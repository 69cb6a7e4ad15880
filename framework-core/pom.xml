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

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
