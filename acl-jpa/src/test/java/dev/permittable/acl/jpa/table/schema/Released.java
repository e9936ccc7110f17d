package dev.permittable.acl.jpa.table.schema;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/**
 * The application in the dumps. Its entities never change, because old dumps hold their tables;
 * between them they use every stored form of id, subject, value and grant.
 */
final class Released {
  static final Subject ANN = Subject.of("oidc", "Ann 😀");
  static final UUID SHEET = UUID.fromString("7d444840-9dc0-41d1-b245-5ffdce74fad2");
  static final Slot SLOT = new Slot("a,b\\:%", 7);
  static final Instant WRITTEN = Instant.parse("2026-01-02T03:04:05.678901Z");

  static final Instant END = WRITTEN.plusSeconds(3600);
  static final Subject TEMP = Subject.of("oidc", "temp");
  static final Subject PAST = Subject.of("oidc", "past");

  @Entity(name = "Person")
  @Permitted
  static class Person {
    @Id String login = "bob";
  }

  @Entity(name = "Binder")
  @Permittable(masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT)})
  static class Binder {
    @Id long id = 1;
  }

  @Entity(name = "Sheet")
  @Permittable(
      parent = "binder",
      masks = {@Mask(route = SHOW), @Mask(route = EDIT, everyone = DENY)})
  static class Sheet {
    @Id UUID id = SHEET;
    @ManyToOne Binder binder;
  }

  @Embeddable
  record Slot(String rack, int place) implements Serializable {}

  @Entity(name = "Box")
  @Permittable(seed = false, masks = @Mask(route = EDIT, everyone = DENY))
  static class Box {
    @EmbeddedId Slot id = SLOT;
  }

  private Released() {}

  static Setup setup() {
    return Setup.of(Person.class, Binder.class, Sheet.class, Box.class)
        .with("permittable.clock", Clock.fixed(WRITTEN, ZoneOffset.UTC));
  }

  /** Writes what a dump holds; the unit must keep the history. */
  static void fill(Unit unit) {
    unit.run(Released::give);
    unit.run(Released::giveAndTakeBack);
    Maintenance.of(unit.factory()).sweep();
    unit.run(
        em -> {
          Permissions sheet = Acl.of(em).on(em.find(Sheet.class, SHEET));
          sheet.until(END).deny(SHOW, PAST);
          sheet.until(WRITTEN).allow(EDIT, PAST);
          Acl.of(em).roles().assign(PAST, "editor", WRITTEN);
        });
  }

  /** Leaves only records in the history, of each kind and cause that {@link #give} has not. */
  private static void giveAndTakeBack(EntityManager em) {
    Person leaver = new Person();
    leaver.login = "leaver";
    Binder binder = new Binder();
    binder.id = 2;
    List.of(leaver, binder).forEach(em::persist);
    em.flush();

    Permissions entries = Acl.of(em).on(binder);
    entries.until(END).deny(SHOW);
    entries.reset(SHOW);
    entries.allow(EDIT, PAST);
    entries.resetAll();
    entries.allow(EDIT, leaver);
    entries.allow(EDIT, PAST);
    em.remove(leaver);
    em.flush();
    em.remove(binder);

    Roles roles = Acl.of(em).roles();
    roles.create("intern", "Learns");
    roles.include("intern", "editor");
    roles.exclude("intern", "editor");
    roles.grant("intern", "*");
    roles.revoke("intern", "*");
    roles.addGrantable("intern", "copy");
    roles.assign(PAST, "intern");
    roles.grantDirectly(PAST, "copy");
    roles.revokeDirectly(PAST, "copy");
    roles.unassign(PAST, "intern");
    roles.removeGrantable("intern", "copy");
    roles.deleteAction("copy");
    roles.delete("intern");

    Binder swept = new Binder();
    swept.id = 3;
    em.persist(swept);
    Acl.of(em).on(swept).allow(EDIT, PAST);
    em.createQuery("delete from Binder where id = 3").executeUpdate();
  }

  private static void give(EntityManager em) {
    Person bob = new Person();
    Sheet sheet = new Sheet();
    sheet.binder = new Binder();
    Box box = new Box();
    List.of(bob, sheet.binder, sheet, box).forEach(em::persist);
    Acl acl = Acl.of(em);
    Roles roles = acl.roles();
    roles.create("editor", "Edits things");
    roles.create("chief");
    roles.create("retired");
    roles.delete("retired");
    roles.include("chief", "editor");
    roles.grant("editor", "reports#*");
    roles.addGrantable("chief", "backup");
    roles.assign(ANN, "chief");
    roles.grantDirectly(ANN, "backup");
    acl.on(sheet.binder).allow(EDIT, Subject.role("editor"));
    acl.on(sheet).unset(EDIT);
    acl.on(sheet).deny(SHOW, bob);
    acl.on(box).allow(EDIT, bob);

    // Since version 2.
    acl.history().attributeTo(ANN);
    acl.on(box).until(END).allow(EDIT, TEMP);
    roles.assign(TEMP, "editor", END);
  }
}
