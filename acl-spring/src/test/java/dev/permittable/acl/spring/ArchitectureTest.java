package dev.permittable.acl.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String SPRING = "dev.permittable.acl.spring";
  private static final String INTERNAL = SPRING + ".internal.";

  /** Each imports only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "setup",
          "security",
          "json",
          "repository",
          "guard.input",
          "guard",
          "guard.web",
          "standin",
          "admin.part",
          "admin.page",
          "admin",
          "api");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.permittable.acl");

  @Test
  void internalPackagesImportOneWay() {
    for (JavaClass type : module().filter(ArchitectureTest::isInternal).toList()) {
      assertThat(rankOf(type)).as("the place of %s", type.getPackageName()).isNotNegative();
      assertThat(type.getDirectDependenciesFromSelf())
          .noneMatch(dependency -> rankOf(dependency.getTargetClass()) > rankOf(type));
    }
  }

  @Test
  void theApiPackagesHoldNoMachinery() {
    assertThat(module().filter(type -> !isInternal(type) && type.isTopLevelClass()))
        .isNotEmpty()
        .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  @Test
  void theApiExposesNoInternalType() {
    assertThat(
            module()
                .filter(type -> !isInternal(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(ArchitectureTest::isInternal))
                .map(JavaMember::getFullName))
        .isEmpty();
  }

  @Test
  void onlyTheApiOfTheJpaModuleAndOfHibernateIsUsed() {
    noClasses()
        .that()
        .resideInAPackage(SPRING + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..acl.jpa.internal..", "org.hibernate..spi..", "org.hibernate..internal..")
        .check(LIBRARY);
  }

  @Test
  void onlyTheSecurityPackageNeedsSpringSecurity() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .and()
        .resideOutsideOfPackage(INTERNAL + "security")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework.security..")
        .check(LIBRARY);
  }

  @Test
  void noClassHasTheNameOfAnotherInTheLibrary() {
    List<String> names = LIBRARY.stream().map(JavaClass::getSimpleName).toList();
    assertThat(
            module()
                .filter(type -> isInternal(type) || type.isTopLevelClass())
                .map(JavaClass::getSimpleName)
                .filter(name -> Collections.frequency(names, name) > 1))
        .isEmpty();
  }

  private static Stream<JavaClass> module() {
    return LIBRARY.stream()
        .filter(type -> type.getName().startsWith(SPRING))
        .filter(type -> !type.isAnonymousClass() && !type.getName().endsWith("package-info"));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  private static int rankOf(JavaClass type) {
    return PACKAGES.indexOf(type.getPackageName().replace(INTERNAL, ""));
  }
}
