package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;
import static dev.permittable.acl.Permission.Origin.EDITED;
import static dev.permittable.acl.Permission.Origin.MASK;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.COMMENT;
import static dev.permittable.acl.jpa.fixture.Routes.DESTROY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollectionTest extends Contract {
  private static final Instant MONDAY = Instant.parse("2040-03-05T10:15:30.123456Z");
  private static final Instant TUESDAY = MONDAY.plus(Duration.ofDays(1));
  private static final Subject GUEST = Subject.of("oidc", "guest");

  @Override
  protected Setup setup() {
    return Blog.setup().with("permittable.clock", Clock.fixed(MONDAY, ZoneOffset.UTC));
  }

  @Test
  void entriesComeByRouteWithEveryoneFirst() {
    Article article = unit.persist(new Article());
    unit.run(em -> Acl.of(em).on(article).deny(SHOW, GUEST));
    unit.run(em -> Acl.of(em).on(article).unset(DESTROY));
    Subject admin = Subject.of("User", "1");
    Subject editor = Subject.role("editor");
    assertThat(entries(article))
        .extracting(
            Permission::route,
            Permission::subject,
            Permission::value,
            Permission::maskValue,
            Permission::origin)
        .containsExactly(
            tuple(SHOW, null, ALLOW, ALLOW, SEEDED),
            tuple(SHOW, GUEST, DENY, UNSET, EDITED),
            tuple(EDIT, null, DENY, DENY, SEEDED),
            tuple(EDIT, admin, ALLOW, ALLOW, SEEDED),
            tuple(EDIT, editor, ALLOW, ALLOW, SEEDED),
            tuple(DESTROY, null, UNSET, DENY, EDITED),
            tuple(DESTROY, admin, ALLOW, ALLOW, SEEDED),
            tuple(DESTROY, editor, ALLOW, ALLOW, SEEDED),
            tuple(COMMENT, null, ALLOW, ALLOW, SEEDED),
            tuple(COMMENT, Subject.of("User", "3"), DENY, DENY, SEEDED));
  }

  @Test
  void anEditKeepsTheTimeOfCreationAndMovesTheTimeOfUpdate() {
    Note note = unit.persist(new Note(1));
    Setup later = setup().with("permittable.clock", Clock.fixed(TUESDAY, ZoneOffset.ofHours(9)));
    try (Unit tuesday = later.schemaAction("none").start(database)) {
      tuesday.run(em -> Acl.of(em).on(note).allow(EDIT));
      tuesday.run(em -> Acl.of(em).on(note).allow(EDIT, GUEST));
    }
    assertThat(entries(note))
        .extracting(Permission::createdAt, Permission::updatedAt)
        .containsExactly(tuple(MONDAY, MONDAY), tuple(MONDAY, TUESDAY), tuple(TUESDAY, TUESDAY));
  }

  @Test
  void whatIsNotStoredComesFromTheMaskAndHasNoTimes() {
    database.execute("insert into Note (id) values (1)");
    assertThat(entries(new Note(1)))
        .extracting(Permission::origin, Permission::createdAt, Permission::updatedAt)
        .containsExactly(tuple(MASK, null, null), tuple(MASK, null, null));
    assertThat(Stored.entries(database)).as("reads never write").isZero();
  }

  @Test
  void aSubjectsEntriesCanBeReadFromItsSide() {
    Note first = unit.persist(new Note(1));
    Note second = unit.persist(new Note(2));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.on(first).allow(EDIT, GUEST);
          acl.on(second).deny(SHOW, GUEST);
          acl.on(second).allow(EDIT, Subject.of("oidc", "other"));
          assertThat(acl.entriesOf(GUEST, 0, 10))
              .extracting(Permission::entity, Permission::route, Permission::value)
              .containsExactly(
                  tuple(new EntityRef("Note", "1"), EDIT, ALLOW),
                  tuple(new EntityRef("Note", "2"), SHOW, DENY));
        });
  }

  private List<Permission> entries(Object entity) {
    List<Permission> entries = new ArrayList<>();
    unit.run(
        em -> {
          Object id = unit.factory().getPersistenceUnitUtil().getIdentifier(entity);
          Acl.of(em).on(em.find(entity.getClass(), id)).forEach(entries::add);
        });
    return entries;
  }
}
