package dev.permittable.acl.jpa.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "dev.permittable.acl.jpa.internal.";

  /** From the bottom up. */
  private static final List<String> PACKAGES =
      List.of(
          "table.database",
          "table",
          "hibernate.metamodel",
          "declared",
          "session",
          "session.pending",
          "session.entity",
          "decide.actor",
          "decide",
          "decide.list",
          "change.entry",
          "change.role",
          "change.write",
          "restrict.rewrite",
          "restrict",
          "hibernate",
          "api",
          "api.job",
          "springacl");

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
        .matching("dev.permittable.(**).internal.(**)")
        .should()
        .beFreeOfCycles()
        .check(Library.CLASSES);
  }

  @Test
  void eachPackageImportsOnlyThoseBelowIt() {
    assertThat(Library.CLASSES.stream().filter(type -> type.getName().startsWith(INTERNAL)))
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(rankOf(type)).as("the place of %s", type.getPackageName()).isNotNegative();
              assertThat(type.getDirectDependenciesFromSelf())
                  .noneMatch(dependency -> rankOf(dependency.getTargetClass()) > rankOf(type));
            });
  }

  @Test
  void onlyItsTwoPublicClassesKnowTheImport() {
    classes()
        .that()
        .resideInAPackage("..internal.springacl")
        .should()
        .onlyHaveDependentClassesThat()
        .haveNameMatching(".*\\.(springacl\\..*|Maintenance|SpringAclMapping)")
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
  void onlyTheBridgeAndTheRewriterKnowHibernatesPrivateTypes() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.hibernate..", "..internal.restrict..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hibernate..spi..",
            "org.hibernate..internal..",
            "org.hibernate.persister..",
            "org.hibernate.metamodel..",
            "org.hibernate.query.sqm..",
            "org.hibernate.sql..")
        .check(Library.CLASSES);
  }

  @Test
  void onlyTheVendorKnowsWhichDatabaseItIs() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.table.database")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(H2|MariaDB|MariaDb|MySQL|PostgreSQL|PostgreSql)(Dialect)?")
        .check(Library.CLASSES);
    Pattern dialect =
        Pattern.compile(
            "\"[^\"\\n]*(force index|lateral|straight_join|collate|on conflict|share mode|unnest|set_config|varbinary)");
    assertThat(Library.sources().filter(file -> !file.getParent().endsWith("database")))
        .hasSizeGreaterThan(50)
        .noneMatch(file -> dialect.matcher(Library.read(file)).find());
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

  private static int rankOf(JavaClass type) {
    return PACKAGES.indexOf(type.getPackageName().replace(INTERNAL, ""));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
