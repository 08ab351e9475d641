package io.minwep.builder;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the reader and the builder as docs/architecture.md draws them. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.minwep");

  /** From the top. A package may use only those after it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".builder.interop",
              ".builder",
              ".builder.internal.merge",
              ".builder.internal.ingest",
              ".builder.internal.sort",
              ".builder.internal.write",
              ".builder.internal.publish",
              ".builder.internal.spool",
              ".builder.internal",
              ".interop",
              ".interop.internal",
              "",
              ".internal.store",
              ".internal.search.bytes",
              ".internal.scan",
              ".internal.search.integer",
              ".internal.search.kernel",
              ".internal.column",
              ".internal.format",
              ".internal.memory",
              ".internal",
              ".layout")
          .map("io.minwep"::concat)
          .toList();

  /** The small public types that any layer may use, besides enums and exceptions. */
  private static final Set<String> VALUE_TYPES = Set.of("Choice", "Value");

  @Test
  void everyPackageUsesOnlyThoseBelowIt() {
    assertThat(LIBRARY.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
    assertThat(LIBRARY.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> !isValueType(use.getTargetClass().getBaseComponentType()))
        .filteredOn(use -> LAYERS.contains(use.getTargetClass().getPackageName()))
        .filteredOn(use -> layer(use.getTargetClass()) < layer(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void publicPackagesHoldOnlyPublicTypes() {
    classes()
        .that()
        .resideOutsideOfPackage("..internal..")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(LIBRARY);
  }

  @Test
  void onlyTheSeamKnowsHowMemoryIsRead() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.memory", "..internal.search.kernel")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.lang.foreign", "jdk.incubator.vector", "sun..")
        .check(LIBRARY);
  }

  private static int layer(JavaClass type) {
    return LAYERS.indexOf(type.getPackageName());
  }

  private static boolean isValueType(JavaClass type) {
    return !type.getPackageName().contains("internal")
        && (type.isEnum()
            || type.isAssignableTo(Exception.class)
            || VALUE_TYPES.contains(type.getSimpleName()));
  }
}
