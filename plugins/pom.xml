<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hybrid</groupId>
    <artifactId>hybrid</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>plugins</artifactId>
  <packaging>pom</packaging>
  <description>The built-in options, as ordinary PF4J jars.</description>

  <dependencies>
    <dependency>
      <groupId>hybrid</groupId>
      <artifactId>framework-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <modules>
    <module>population</module>
    <module>recruitment</module>
    <module>fishing</module>
    <module>mortality</module>
    <module>catches</module>
    <module>survey</module>
    <module>likelihoods</module>
    <module>variation</module>
    <module>errors</module>
    <module>selectivity</module>
    <module>covariates</module>
    <module>biology</module>
    <module>priors</module>
    <module>formats</module>
    <module>studies</module>
    <module>procedures</module>
    <module>starters</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessors>
            <processor>org.pf4j.processor.ExtensionAnnotationProcessor</processor>
          </annotationProcessors>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Requires>&gt;=${project.version}</Plugin-Requires>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
