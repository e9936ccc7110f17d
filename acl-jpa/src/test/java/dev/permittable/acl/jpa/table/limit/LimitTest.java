package dev.permittable.acl.jpa.table.limit;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Action;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** At each limit everything works; one past it comes a refusal, and nothing is cut short. */
class LimitTest extends Contract {
  private static final String SIXTEEN = "語語語語語語語語語語語語語語語語";
  private static final String LONGEST_TYPE = SIXTEEN + SIXTEEN + SIXTEEN + SIXTEEN;
  private static final String LONGEST_ROUTE =
      LONGEST_TYPE + "#" + SIXTEEN + SIXTEEN + SIXTEEN + "語語語語語語語語語語語語語語語";

  @Entity(name = "Wide")
  @Permittable(name = LONGEST_TYPE, masks = @Mask(route = LONGEST_ROUTE, everyone = DENY))
  static class Wide {
    @Id
    @Column(length = 300)
    String id;
  }

  @Entity(name = "TooWide")
  @Permittable(name = LONGEST_TYPE + "x", masks = @Mask(route = LONGEST_ROUTE + "x"))
  static class TooWide {
    @Id long id;
  }

  private final Random random = new Random(1);

  @Override
  protected Setup setup() {
    return Blog.setup(Wide.class);
  }

  @Test
  void anEntryWithEveryPartAtItsLimitIsStoredWhole() {
    Wide entity = wide(text(255));
    Subject subject = Subject.of(text(64), text(254) + "a");
    Subject twin = Subject.of(subject.type(), subject.id().replace('a', 'b'));
    unit.persist(entity);
    unit.run(em -> Acl.of(em).on(entity).allow(LONGEST_ROUTE, subject));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.entriesOf(subject, 0, 10))
              .extracting(Permission::entity, Permission::route, Permission::subject)
              .containsExactly(
                  tuple(new EntityRef(LONGEST_TYPE, entity.id), LONGEST_ROUTE, subject));
          assertThat(acl.as(subject).query(LONGEST_ROUTE, Wide.class).getResultList()).hasSize(1);
          assertThat(acl.as(twin).can(LONGEST_ROUTE, entity)).isFalse();
        });
  }

  @Test
  void rolesActionsAndDescriptionsAtTheirLimitsAreStoredWhole() {
    Role role = new Role(text(255), text(1000));
    Action action = new Action(text(128), text(1000));
    Subject subject = Subject.of(text(64), text(255));
    unit.run(
        em -> {
          Roles roles = Acl.of(em).roles();
          roles.create(role.name(), role.description());
          roles.registerAction(action.name(), action.description());
          roles.addGrantable(role.name(), action.name());
          roles.assign(subject, role.name());
          roles.grantDirectly(subject, action.name());
        });
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.roles().list(0, 10)).containsExactly(role);
          assertThat(acl.roles().actions(0, 10)).containsExactly(action);
          assertThat(acl.as(subject).can(action.name())).isTrue();
        });
  }

  @Test
  void textPastALimitIsRefusedBeforeAnyStatement() {
    unit.run(
        em -> {
          Roles roles = Acl.of(em).roles();
          roles.create("editor");
          assertRefused(64, text -> Subject.of(text, "1"));
          assertRefused(255, text -> Subject.of("oidc", text));
          assertRefused(255, roles::create);
          assertRefused(
              255, text -> Acl.of(em).as(Subject.of("oidc", "1")).withRoles(Set.of(text)));
          assertRefused(128, text -> roles.grant("editor", text));
          assertRefused(128, text -> roles.registerAction(text, ""));
          assertRefused(1000, text -> roles.create("writer", text));
          assertRefused(1000, text -> roles.registerAction("export", text));
        });
  }

  @Test
  void anEntityWhoseIdIsTooLongIsNotStored() {
    assertThatThrownBy(() -> unit.persist(wide(text(256)))).hasStackTraceContaining("limit of 255");
    assertThat(database.count("Wide")).isZero();
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void aTypeOrRouteThatIsTooLongStopsStartUp() {
    assertThatThrownBy(() -> Setup.of(TooWide.class).schemaAction("none").start(database).close())
        .hasStackTraceContaining("limit of 64")
        .hasStackTraceContaining("limit of 128");
  }

  @Test
  void anActorMayHaveAThousandRolesAndGroupsAndNoMore() {
    Note note = unit.persist(new Note(1));
    User bob = new User(2);
    LongStream.range(0, 400).mapToObj(Team::new).forEach(bob.teams::add);
    List<String> supplied = IntStream.range(0, 599).mapToObj(i -> "role" + i).toList();
    unit.run(
        em -> {
          bob.teams.forEach(em::persist);
          em.persist(bob);
          Acl acl = Acl.of(em);
          acl.roles().create("stored");
          acl.roles().assign(bob, "stored");
          acl.on(note).allow(EDIT, Subject.role("role598"));
          acl.on(note).deny(SHOW, Subject.of("Team", "399"));
        });
    unit.run(
        em -> {
          Actor full = Acl.of(em).as(bob).withRoles(supplied);
          assertThat(full.can(EDIT, note)).isTrue();
          assertThat(full.can(SHOW, note)).isFalse();
          assertThat(full.query(EDIT, Note.class).getResultList()).hasSize(1);
          assertThat(full.query(SHOW, Note.class).getResultList()).isEmpty();
          assertThatThrownBy(() -> full.withRoles(List.of("extra")).can(EDIT, note))
              .hasMessageFindingMatch("1,?000");
          assertThatThrownBy(() -> full.withRoles(List.of("extra")).query(EDIT, Note.class))
              .hasMessageFindingMatch("1,?000");
        });
  }

  private void assertRefused(int limit, Consumer<String> use) {
    for (int length : new int[] {limit + 1, 1_000_000}) {
      Runnable attempt =
          () ->
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> use.accept("x".repeat(length)))
                  .withMessageContaining("limit of " + limit)
                  .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(1000));
      assertThat(unit.statements(attempt)).isEmpty();
    }
  }

  /** Letters of three bytes each, random so that PostgreSQL cannot compress an index key. */
  private String text(int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0x4e00, 0x9fa0).forEach(text::appendCodePoint);
    return text.toString();
  }

  private static Wide wide(String id) {
    Wide entity = new Wide();
    entity.id = id;
    return entity;
  }
}
