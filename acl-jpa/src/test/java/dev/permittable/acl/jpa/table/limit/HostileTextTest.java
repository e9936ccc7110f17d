package dev.permittable.acl.jpa.table.limit;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Any text is either refused cleanly, or kept exactly and taken for no other. */
class HostileTextTest {
  @Embeddable
  record Key(String head, String tail) implements Serializable {}

  @Entity(name = "Cell")
  @Permitted
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Cell {
    @EmbeddedId Key id;
  }

  private static final List<Database> databases = new ArrayList<>();
  private static final List<Unit> units = new ArrayList<>();
  private static final Subject ANN = Subject.of("oidc", "ann");

  @BeforeContainer
  static void start() {
    for (Engine engine : Engine.configured()) {
      Database database = Database.migrated(engine);
      databases.add(database);
      units.add(Setup.of(Note.class, Cell.class).start(database));
      if (engine == Engine.MARIADB) {
        // Otherwise the fixture's own primary key would refuse ids that differ only in case.
        database.execute(
            "alter table Cell convert to character set utf8mb4 collate utf8mb4_nopad_bin");
      } else if (engine == Engine.MYSQL) {
        database.execute(
            "alter table Cell modify head varbinary(1020), modify tail varbinary(1020)");
      }
    }
  }

  @AfterContainer
  static void stop() {
    units.forEach(Unit::close);
    databases.forEach(Database::close);
  }

  @Provide
  Arbitrary<String> any() {
    return Hostile.any();
  }

  @Provide
  Arbitrary<String> storable() {
    return Hostile.storable();
  }

  @Property(tries = 2000)
  void aSubjectIsRefusedOrReadsBackAsWritten(@ForAll("any") String type, @ForAll("any") String id) {
    for (String text : List.of(type + ":" + id, "oidc:" + id, "role:" + id, id)) {
      try {
        Subject subject = Subject.parse(text);
        assertThat(Hostile.isStorable(text)).isTrue();
        assertThat(subject).hasToString(text).isEqualTo(Subject.of(subject.type(), subject.id()));
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal.getMessage()).doesNotContainPattern("[\\p{Cc}\\p{Cf}\\p{Cs}]");
      }
    }
  }

  @Property
  void anOutsideIdentityIsTakenForNoOther(@ForAll("storable") String id) {
    Assume.that(!id.isEmpty());
    Subject subject = Subject.of("oidc", id);
    onEachDatabase(
        (acl, note) -> {
          acl.on(note).allow(EDIT, subject);
          assertThat(acl.on(note).subjects(0, 10)).containsExactly(subject);
          assertMayEdit(acl.as(subject), note, true);
          for (String other : Hostile.lookalikes(id)) {
            assertMayEdit(acl.as(Subject.of("oidc", other)), note, false);
          }
        });
  }

  @Property
  void aRoleIsRefusedOrTakenForNoOther(@ForAll("any") String name) {
    onEachDatabase(
        (acl, note) -> {
          if (name.isBlank() || !Hostile.isStorable(name)) {
            assertThatIllegalArgumentException().isThrownBy(() -> acl.roles().create(name));
            return;
          }
          acl.roles().create(name, name);
          acl.roles().assign(ANN, name);
          acl.on(note).allow(EDIT, Subject.role(name));
          for (String other : Hostile.lookalikes(name)) {
            assertThat(acl.roles().find(other)).isEmpty();
            assertMayEdit(acl.as(Subject.of("oidc", "ben")).withRoles(Set.of(other)), note, false);
            acl.roles().delete(other);
          }
          assertThat(acl.roles().find(name)).contains(new Role(name, name));
          assertThat(acl.as(ANN).roles()).containsExactly(name);
          assertMayEdit(acl.as(ANN), note, true);
        });
  }

  @Property
  void anActionIsRefusedOrTakenForNoOther(@ForAll("any") String name) {
    Assume.that(!isWildcard(name));
    onEachDatabase(
        (acl, note) -> {
          acl.roles().create("clerk");
          acl.roles().assign(ANN, "clerk");
          if (name.isBlank() || !Hostile.isStorable(name)) {
            assertThatIllegalArgumentException().isThrownBy(() -> acl.roles().grant("clerk", name));
            return;
          }
          acl.roles().grant("clerk", name);
          assertThat(acl.roles().actionsOf("clerk")).containsExactly(name);
          assertThat(acl.as(ANN).can(name)).isTrue();
          for (String other : Hostile.lookalikes(name)) {
            if (!isWildcard(other)) {
              acl.roles().registerAction(other, "");
              assertThat(acl.as(ANN).can(other)).as(other).isFalse();
            }
          }
          assertMayEdit(acl.as(ANN), note, false);
        });
  }

  @Property
  void noOtherTextIsTakenForADeclaredRoute(@ForAll("any") String text) {
    Assume.that(!text.isEmpty());
    onEachDatabase(
        (acl, note) -> {
          for (String route : List.of(text, SHOW + text, text + SHOW, "articles#" + text)) {
            assertThat(acl.on(note).permission(route)).isNull();
            assertThat(acl.as(ANN).can(route, note)).isFalse();
            assertThat(acl.as(ANN).query(route, Note.class).getResultList()).isEmpty();
            assertThatIllegalArgumentException().isThrownBy(() -> acl.on(note).allow(route));
          }
        });
  }

  @Property
  void compositeIdsNeverShareAKey(
      @ForAll("storable") String left,
      @ForAll("storable") String middle,
      @ForAll("storable") String right) {
    // The same characters with the boundary moved, around each likely separator.
    Set<Key> keys = new HashSet<>(List.of(new Key(right, left + middle)));
    for (String separator : List.of("", ",", ":", "|", "\\")) {
      keys.add(new Key(left + separator + middle, right));
      keys.add(new Key(left, middle + separator + right));
    }
    for (Unit unit : units) {
      unit.run(
          em -> {
            Acl acl = Acl.of(em);
            List<Cell> cells = keys.stream().map(key -> em.merge(cell(key))).toList();
            cells.forEach(cell -> acl.on(cell).allow(EDIT, cell));
            em.flush();
            for (Cell cell : cells) {
              assertThat(acl.find(acl.on(cell).entity())).containsSame(cell);
              assertThat(acl.as(cell).filter(EDIT, cells)).containsExactly(cell);
              assertThat(acl.as(cell).query(EDIT, Cell.class).getResultList())
                  .containsExactly(cell);
            }
            em.getTransaction().rollback();
          });
    }
  }

  @Property
  void anyTextOfferedAsACompositeIdFindsNothing(@ForAll("any") String id) {
    onEachDatabase((acl, note) -> assertThat(acl.find(new EntityRef("Cell", id))).isEmpty());
  }

  private static boolean isWildcard(String name) {
    return name.equals("*") || name.endsWith("#*");
  }

  private static Cell cell(Key key) {
    Cell cell = new Cell();
    cell.id = key;
    return cell;
  }

  private static void assertMayEdit(Actor actor, Note note, boolean expected) {
    assertThat(actor.can(EDIT, note)).isEqualTo(expected);
    assertThat(actor.query(EDIT, Note.class).getResultList()).hasSize(expected ? 1 : 0);
  }

  private static void onEachDatabase(BiConsumer<Acl, Note> check) {
    for (Unit unit : units) {
      unit.run(
          em -> {
            Note note = em.merge(new Note(1));
            em.flush();
            check.accept(Acl.of(em), note);
            em.getTransaction().rollback();
          });
    }
  }
}
