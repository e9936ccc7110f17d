package dev.permittable.acl.jpa.change.role;

import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Roles kept in the ways that applications keep them, named on {@code @Permitted}. */
class RolesInAttributesTest extends InTransaction {
  private static final String READ = "ledgers#read";

  enum Position {
    CLERK,
    MANAGER
  }

  @Entity(name = "Authority")
  static class Authority {
    @Id @GeneratedValue Long id;
    String name;
  }

  @Entity(name = "Branch")
  @Permitted(roles = "duty")
  static class Branch {
    @Id @GeneratedValue Long id;
    String duty;
  }

  @Entity(name = "Employee")
  @Permitted(
      groups = "branch",
      roles = {"position", "authorities.name", "badges"})
  static class Employee {
    @Id @GeneratedValue Long id;

    @Column(name = "job")
    Position position;

    @ManyToMany Set<Authority> authorities = new HashSet<>();
    @ElementCollection Set<String> badges = new HashSet<>();

    @ManyToOne(fetch = LAZY)
    Branch branch;
  }

  static class CommaSeparated implements AttributeConverter<List<String>, String> {
    @Override
    public String convertToDatabaseColumn(List<String> names) {
      return String.join(",", names);
    }

    @Override
    public List<String> convertToEntityAttribute(String column) {
      return List.of(column.split(",", -1));
    }
  }

  @Entity(name = "Robot")
  @Permitted(roles = "scopes")
  static class Robot {
    @Id @GeneratedValue Long id;

    @Convert(converter = CommaSeparated.class)
    List<String> scopes = List.of();
  }

  @Entity(name = "Ledger")
  @Permittable(masks = @Mask(route = READ, allow = "role:auditor", deny = "role:CLERK"))
  static class Ledger {
    @Id @GeneratedValue Long id;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Authority.class, Branch.class, Employee.class, Robot.class, Ledger.class);
  }

  private Employee employee(Consumer<Employee> details) {
    Employee employee = new Employee();
    details.accept(employee);
    return save(employee);
  }

  @Test
  void everyKindOfAttributeGivesItsRolesWithWhatTheyInclude() {
    roles.synchronize(
        List.of(RoleDefinition.of("auditor"), RoleDefinition.of("MANAGER").including("auditor")));
    Authority authority = save(new Authority());
    authority.name = "auditor";
    Branch branch = save(new Branch());
    branch.duty = "auditor";
    List<Employee> allowed =
        List.of(
            employee(one -> one.position = Position.MANAGER),
            employee(one -> one.authorities.add(authority)),
            employee(one -> one.badges.add("auditor")),
            employee(one -> one.branch = branch));
    Employee other = employee(one -> one.badges.addAll(List.of("Auditor", " ")));
    Ledger ledger = save(new Ledger());
    assertThat(PolicyTester.as(allowed.get(3)).can(READ, ledger)).isTrue();
    commit();

    allowed.forEach(employee -> assertAllowed(acl.as(employee), READ, Ledger.class, ledger));
    assertAllowed(acl.as(other), READ, Ledger.class);
    assertThat(acl.as(other).roles()).containsOnly("Auditor");
    assertThat(ids(acl.whoCan(READ, ledger, Employee.class, 0, 10))).isEqualTo(ids(allowed));
  }

  @Test
  void aChangeCountsAtOnceAndADenialOfTheRoleHolds() {
    Employee employee = employee(one -> one.badges.add("auditor"));
    Ledger ledger = save(new Ledger());
    Actor actor = acl.as(employee);
    assertAllowed(actor, READ, Ledger.class, ledger);

    employee.position = Position.CLERK;
    assertAllowed(actor, READ, Ledger.class);
  }

  @Test
  void aConvertedListGivesEachOfItsRolesAndTheirGrants() {
    roles.create("export");
    roles.grant("export", "ledgers#*");
    Robot robot = save(new Robot());
    robot.scopes = List.of("import", "export");
    save(new Robot());
    Ledger ledger = save(new Ledger());
    commit();

    assertAllowed(acl.as(robot), READ, Ledger.class, ledger);
    assertThat(ids(acl.whoCan(READ, ledger, Robot.class, 0, 10))).containsExactly(robot.id);
  }

  @Test
  void whoCanSendsAsManyStatementsForManyHoldersAsForOne() {
    Ledger ledger = save(new Ledger());
    List<Integer> sent = new ArrayList<>();
    for (int more : List.of(1, 1, 30)) {
      for (int i = 0; i < more; i++) {
        employee(one -> one.badges.add("auditor"));
      }
      commit();
      sent.add(unit.statements(() -> acl.whoCan(READ, ledger, Employee.class, 0, 50)).size());
    }

    assertThat(sent.get(2)).isEqualTo(sent.get(1));
  }

  @Test
  void aListInPlainTextIsRefusedBecauseItWouldEscapeADenial() {
    Employee employee = employee(one -> one.badges.add("auditor,CLERK"));

    assertThatThrownBy(() -> acl.as(employee).roles())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("\"badges\" of Employee:")
        .hasMessageContaining("map a list of roles as a collection");
  }

  @Entity(name = "Temp")
  @Permitted(roles = "authority")
  static class Temp {
    @Id Long id;
    @ManyToOne Authority authority;
  }

  @Test
  void anAttributeThatHoldsNoNamesStopsStartUp() {
    assertThatThrownBy(
            () -> Setup.of(Authority.class, Temp.class).schemaAction("none").start(database))
        .rootCause()
        .hasMessageContaining("the roles \"authority\" are of type Authority");
  }
}
