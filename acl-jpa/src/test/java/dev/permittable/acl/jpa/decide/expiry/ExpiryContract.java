package dev.permittable.acl.jpa.decide.expiry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** A note that anyone may see and nobody edit, its would-be editor, and a clock to move. */
abstract class ExpiryContract extends Contract {
  static final Instant MONDAY = Instant.parse("2030-01-07T09:00:00Z");

  final Instant friday = Instant.parse("2030-01-11T17:00:00.000001Z");
  final MovingClock clock = new MovingClock(MONDAY);
  User bob;
  Note note;

  /** The zone and the cached plans must not reach the time that a list compares with. */
  @Override
  protected Setup setup() {
    return Blog.setup()
        .with("permittable.clock", clock)
        .with("hibernate.jdbc.time_zone", "Asia/Tokyo")
        .with("hibernate.criteria.plan_cache_enabled", true);
  }

  @BeforeEach
  void fill() {
    clock.set(MONDAY);
    bob = unit.persist(new User(2));
    note = unit.persist(new Note(1));
  }

  void with(Consumer<Acl> work) {
    unit.run(em -> work.accept(Acl.of(em)));
  }

  /** Asks in every way whether Bob may follow the route on the note. */
  void assertMay(EntityManager em, String route, boolean may) {
    Acl acl = Acl.of(em);
    Actor actor = acl.as(bob);
    CriteriaQuery<Long> count = em.getCriteriaBuilder().createQuery(Long.class);
    Root<Note> root = count.from(Note.class);
    count.select(em.getCriteriaBuilder().count(root)).where(actor.where(route, root, count));
    int rows = may ? 1 : 0;

    assertThat(actor.explain(route, note).allowed()).as("explain").isEqualTo(may);
    assertThat(actor.filter(route, List.of(note))).as("filter").hasSize(rows);
    assertThat(actor.query(route, Note.class).getResultList()).as("query").hasSize(rows);
    assertThat(em.createQuery(count).getSingleResult()).as("count").isEqualTo(rows);
    assertThat(acl.whoCan(route, note, User.class, 0, 10)).as("whoCan").hasSize(rows);
  }

  /** In one transaction, the answer turns at the end and not a nanosecond before. */
  void assertTurns(String route, boolean first) {
    unit.run(
        em -> {
          clock.set(friday.minusNanos(1));
          assertMay(em, route, first);
          clock.set(friday);
          assertMay(em, route, !first);
          clock.set(MONDAY);
          assertMay(em, route, first);
        });
  }
}
