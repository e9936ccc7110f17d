<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, whose test libraries would be managed for everyone who imports this. -->
  <groupId>dev.permittable</groupId>
  <artifactId>acl-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>The versions of Permittable's modules</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.permittable</groupId>
        <artifactId>acl-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.permittable</groupId>
        <artifactId>acl-jpa</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.permittable</groupId>
        <artifactId>acl-liquibase</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.permittable</groupId>
        <artifactId>acl-spring</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
    </plugins>
  </build>
</project>
