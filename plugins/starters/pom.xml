<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>hybrid-starters</artifactId>
  <description>First specs for the data of a new user.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
