package dev.permittable.acl.jpa.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void theCoreNeedsOnlyTheJdkAndJSpecify() {
    classes()
        .that()
        .resideOutsideOfPackage("..acl.jpa..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "dev.permittable.acl",
            "..acl.rule",
            "..acl.form..",
            "..acl.internal..")
        .check(Library.CLASSES);
  }

  @Test
  void neitherModuleKnowsSpringOrLiquibase() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "liquibase..", "..acl.spring..")
        .check(Library.CLASSES);
  }

  @Test
  void internalPackagesImportOneWay() {
    slices()
        .matching("dev.permittable.(**).internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(Library.CLASSES);
  }

  @Test
  void onlyTheHibernatePackageTouchesEventsAndServices() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.hibernate")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hibernate.event..", "org.hibernate.service..", "org.hibernate.mapping..")
        .check(Library.CLASSES);
  }

  @Test
  void hibernatesInternalsStayBehindItsPackageAndTheReadingOfTheMapping() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..internal.hibernate",
            "..internal.model",
            "..internal.id",
            "..internal.rewrite",
            "..internal.view")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.hibernate..spi..", "org.hibernate..internal..")
        .check(Library.CLASSES);
  }

  @Test
  void onlyTheVendorKnowsWhichDatabaseItIs() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.sql")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(H2|MariaDB|MariaDb|MySQL|PostgreSQL|PostgreSql)(Dialect)?")
        .check(Library.CLASSES);
    Pattern dialect =
        Pattern.compile(
            "\"[^\"\\n]*(force index|lateral|straight_join|collate|on conflict|share mode|unnest|set_config|varbinary)");
    assertThat(Library.sources().filter(file -> !file.getParent().endsWith("sql")))
        .hasSizeGreaterThan(50)
        .noneMatch(file -> dialect.matcher(Library.read(file)).find());
  }

  @Test
  void onlyTheWaysInReachThroughAScope() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..internal.scope", "..internal.api", "..internal.hibernate", "..internal.maintenance")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.scope")
        .check(Library.CLASSES);
  }

  @Test
  void noTwoFilesHaveOneName() {
    assertThat(Library.sources().map(Path::getFileName).map(Path::toString))
        .filteredOn(name -> !name.equals("package-info.java"))
        .doesNotHaveDuplicates();
  }

  @Test
  void theApiExposesNoInternalType() {
    assertThat(
            Library.CLASSES.stream()
                .filter(type -> !isInternal(type) && isVisible(type.getModifiers()))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> isVisible(member.getModifiers()))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(ArchitectureTest::isInternal))
                .map(JavaMember::getFullName))
        .isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
