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

  <artifactId>index-core</artifactId>
  <description>Opens and searches minwep index files.</description>

  <properties>
    <module.name>io.minwep</module.name>
    <maven.compiler.release>17</maven.compiler.release>
    <javac.archive>-XX:+AutoCreateSharedArchive</javac.archive>
  </properties>

  <!-- Only for io.minwep.interop. -->
  <dependencies>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-bytes</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>java25</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>25</release>
              <multiReleaseOutput>true</multiReleaseOutput>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java25</root>
              </compileSourceRoots>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>${checkers}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Multi-Release>true</Multi-Release>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!-- A JVM has one kernel, so the kernels' tests run again with vectors. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A folder of classes, unlike a jar, cannot be multi-release. -->
          <additionalClasspathElements>
            <element>${project.basedir}/target/classes/META-INF/versions/25</element>
          </additionalClasspathElements>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>${test.gc}</argLine>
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
              <groups>kernel</groups>
              <reportNameSuffix>vector-128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>vector-256</id>
            <phase>${full.vector.phase}</phase>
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
            <phase>${vector.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${fast.flags} -XX:MaxVectorSize=64</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>vector-512</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
