<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>hybrid-procedures</artifactId>
  <description>Management procedures for closed loops.</description>
</project>
