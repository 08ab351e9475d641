<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.minwep</groupId>
    <artifactId>minwep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>index-builder</artifactId>
  <description>Streams sorted keys into minwep index files.</description>

  <properties>
    <module.name>io.minwep.builder</module.name>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.minwep</groupId>
      <artifactId>index-core</artifactId>
    </dependency>
    <dependency>
      <!-- Unused here, but projects may rely on getting it from this one. They can exclude it. -->
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-bytes</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The probe that .ci/numa runs makes system calls of its own. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>numa-probe</id>
            <phase>${numa.probe.phase}</phase>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <testRelease>25</testRelease>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java25</root>
              </compileSourceRoots>
              <compilerArgs combine.children="append">
                <arg>${errorprone} -Xep:NullAway:OFF</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- A JVM has one kernel. Every test runs without vectors, on the scalar kernel, and the
             contract runs again with vectors. The last run has the flags that Agrona and
             Chronicle need. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A folder of classes, unlike a jar, cannot be multi-release. -->
          <additionalClasspathElements>
            <element>${project.basedir}/../index-core/target/classes/META-INF/versions/25</element>
          </additionalClasspathElements>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>${test.gc}</argLine>
              <excludedGroups>flags,${excluded.tags}</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>vector-128</id>
            <phase>${full.vector.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${fast.flags} -XX:MaxVectorSize=16</argLine>
              <groups>kernel &amp; !slow</groups>
              <reportNameSuffix>vector-128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>vector-256</id>
            <phase>${vector256.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${fast.flags} -XX:MaxVectorSize=32</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>vector-256</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>vector-512</id>
            <phase>${full.vector.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${fast.flags} -XX:MaxVectorSize=64</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>vector-512</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>interop</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${fast.flags} ${interop.flags}</argLine>
              <groups>flags</groups>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
