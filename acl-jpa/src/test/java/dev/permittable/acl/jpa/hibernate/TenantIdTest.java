package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** With {@code @TenantId} the tenants share the tables, and nothing else. */
class TenantIdTest extends Contract {
  @Entity(name = "Invoice")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Invoice extends PermittableEntity {
    @Id long id;
    @TenantId String tenant;

    Invoice() {}

    Invoice(long id) {
      this.id = id;
    }
  }

  private final CurrentTenant tenant = new CurrentTenant();
  private final Subject ann = Subject.of("oidc", "ann");
  private Invoice northern;
  private Invoice southern;

  @Override
  protected Setup setup() {
    return Setup.of(Invoice.class, User.class, Team.class).with(CurrentTenant.SETTING, tenant);
  }

  @BeforeEach
  void makeAnnAnAdministratorInTheNorth() {
    northern = new Invoice(1);
    southern = new Invoice(2);
    tenant.run("south", unit, em -> em.persist(southern));
    tenant.run("north", unit, em -> em.persist(northern));
    in(
        "north",
        acl -> {
          acl.roles().create("admin");
          acl.roles().grant("admin", "*");
          acl.roles().addGrantable("admin", "reports#export");
          acl.roles().assign(ann, "admin");
          acl.roles().grantDirectly(ann, "reports#export");
          acl.on(northern).allow(EDIT, ann);
        });
  }

  @Test
  void rolesGrantsAndMembershipsBelongToOneTenant() {
    for (String other : List.of("south", "North", "north ")) {
      in(
          other,
          acl -> {
            assertThat(acl.roles().list(0, 10)).isEmpty();
            assertThat(acl.roles().actions(0, 10)).isEmpty();
            acl.roles().create("admin");
            assertThat(acl.roles().members("admin", 0, 10)).isEmpty();
            assertThat(acl.roles().directGrantsOf(ann)).isEmpty();
            assertThat(acl.entriesOf(ann, 0, 10)).isEmpty();
            assertThat(acl.as(ann).roles()).isEmpty();
            Actor withToken = acl.as(ann).withRoles(List.of("admin"));
            assertThat(withToken.can("reports#export")).isFalse();
            assertThat(withToken.query(EDIT, Invoice.class).getResultList()).isEmpty();
          });
    }
    in("south", acl -> assertThat(acl.as(ann).can(EDIT, southern)).isFalse());
    assertTheNorthIsAsItWas();
  }

  @Test
  void deletingARoleLeavesAnotherTenantsRoleOfThatName() {
    Subject admin = Subject.role("admin");
    in("north", acl -> acl.on(northern).allow(EDIT, admin));
    in("south", acl -> acl.roles().create("admin"));
    in("south", acl -> acl.roles().delete("admin"));
    in("south", acl -> acl.roles().deleteAction("reports#export"));
    in("north", acl -> assertThat(acl.on(northern).permission(EDIT, admin)).isTrue());
    assertTheNorthIsAsItWas();
  }

  @Test
  void anotherTenantsEntityIsRefused() {
    List<Consumer<Acl>> uses =
        List.of(
            acl -> acl.as(ann).can(EDIT, southern),
            acl -> acl.as(ann).filter(EDIT, List.of(southern)),
            acl -> acl.on(southern).permission(EDIT),
            acl -> acl.on(southern).allow(EDIT, ann),
            acl -> acl.onAll(List.of(northern, southern)).allow(EDIT));
    assertThat(uses)
        .allSatisfy(
            use -> assertThatThrownBy(() -> in("north", use)).hasMessageContaining("tenant"));
    in("south", acl -> assertThat(acl.on(southern)).allMatch(entry -> entry.origin() == SEEDED));
  }

  @Test
  void aCopyWithAnotherTenantsIdGainsNothing() {
    Invoice copy = new Invoice(2);
    copy.tenant = "north";
    AtomicBoolean allowed = new AtomicBoolean();
    Throwable refusal =
        catchThrowable(() -> in("north", acl -> allowed.set(acl.as(ann).can(EDIT, copy))));
    assertThat(allowed).as("refusal: %s", refusal).isFalse();
    in("north", acl -> assertThat(acl.find(new EntityRef("Invoice", "2"))).isEmpty());
  }

  @Test
  void theRootTenantIsRefused() {
    List<Consumer<Acl>> uses =
        List.of(
            acl -> acl.as(ann).can(EDIT, northern),
            acl -> acl.as(ann).query(EDIT, Invoice.class).getResultList(),
            acl -> acl.on(northern).allow(EDIT),
            acl -> acl.roles().create("admin"));
    assertThat(uses)
        .allSatisfy(
            use ->
                assertThatThrownBy(() -> in(CurrentTenant.ROOT, use))
                    .hasMessageContainingAll("root", "tenant"));
  }

  @Test
  void anIdThatMovesToAnotherTenantStartsClean() {
    database.execute("delete from Invoice where id = 1");
    tenant.run("south", unit, em -> em.persist(new Invoice(1)));
    tenant.run(
        "south", unit, em -> assertThat(em.find(Invoice.class, 1L).permission(EDIT, ann)).isNull());
  }

  @Test
  void aSubjectThatTenantsShareLosesItsRightsInAllOfThemWhenDeleted() {
    User bob = unit.persist(new User(2));
    in("north", acl -> acl.roles().assign(bob, "admin"));
    in("north", acl -> acl.on(northern).allow(EDIT, bob));
    tenant.run("south", unit, em -> em.remove(em.find(User.class, 2L)));
    tenant.run("south", unit, em -> em.persist(new User(2)));
    in("north", acl -> assertThat(acl.as(bob).roles()).isEmpty());
    in("north", acl -> assertThat(acl.on(northern).permission(EDIT, bob)).isNull());
  }

  @Test
  void maintenanceForOneTenantLeavesTheOthersAlone() {
    database.execute("insert into Invoice (id, tenant) values (3, 'north'), (4, 'south')");
    Maintenance maintenance = Maintenance.of(unit.factory());
    in(
        "south",
        acl -> {
          assertThat(maintenance.sweep().removed()).isZero();
          assertThat(maintenance.reapplyMask(Invoice.class).written()).isOne();
        });
    assertThat(
            database.column("select entity_id from " + Stored.ENTRIES + " where tenant = 'south'"))
        .containsExactlyInAnyOrder("2", "4");
    assertThat(
            database.column("select entity_id from " + Stored.ENTRIES + " where tenant = 'north'"))
        .containsExactly("1", "1");
    database.execute("delete from Invoice where id = 3");
    assertTheNorthIsAsItWas();
  }

  @Test
  void aPermittableEntityWithoutATenantIdStopsStartUp() {
    Setup mixed =
        Setup.of(Invoice.class, Note.class)
            .with(CurrentTenant.SETTING, tenant)
            .schemaAction("none");
    assertThatThrownBy(() -> mixed.start(database).close())
        .hasStackTraceContaining("Note")
        .hasStackTraceContaining("@TenantId");
  }

  private void assertTheNorthIsAsItWas() {
    in(
        "north",
        acl -> {
          assertThat(acl.as(ann).roles()).containsExactly("admin");
          assertThat(acl.as(ann).can("reports#export")).isTrue();
          assertThat(acl.as(ann).query(EDIT, Invoice.class).getResultList())
              .extracting(invoice -> invoice.id)
              .containsExactly(1L);
        });
  }

  private void in(String name, Consumer<Acl> work) {
    tenant.run(name, unit, em -> work.accept(Acl.of(em)));
  }
}
