<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>delay-difference</artifactId>
  <version>1.0.0</version>

  <properties>
    <!-- The installation that holds this example. -->
    <hybrid.home>${project.basedir}/../..</hybrid.home>
    <hybrid.url>file:${hybrid.home}</hybrid.url>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <profiles>
    <profile>
      <!-- In a checkout, the build lays the installation out under target. -->
      <id>checkout</id>
      <activation>
        <file>
          <exists>../../target/hybrid</exists>
        </file>
      </activation>
      <properties>
        <hybrid.home>${project.basedir}/../../target/hybrid</hybrid.home>
      </properties>
    </profile>
  </profiles>

  <repositories>
    <repository>
      <id>hybrid</id>
      <url>${hybrid.url}/maven</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
        <updatePolicy>always</updatePolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>hybrid</groupId>
      <artifactId>plugin-api</artifactId>
      <version>1.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- It lists the @Extension classes in the jar. -->
              <annotationProcessors>
                <processor>org.pf4j.processor.ExtensionAnnotationProcessor</processor>
              </annotationProcessors>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <proc>none</proc>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <systemPropertyVariables>
            <!-- The test kit runs on this installation's engine. -->
            <hybrid.url>${hybrid.url}</hybrid.url>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Requires>&gt;=1.1.0</Plugin-Requires>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
