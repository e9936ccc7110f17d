package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentityTest extends Contract {
  /** Each of these is both an entity with entries and a subject. */
  @MappedSuperclass
  @Permitted
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT, everyone = DENY)})
  abstract static class Both {}

  @Entity(name = "LongId")
  static class LongId extends Both {
    @Id Long id;
  }

  @Entity(name = "IntegerId")
  static class IntegerId extends Both {
    @Id Integer id;
  }

  @Entity(name = "UuidId")
  static class UuidId extends Both {
    @Id UUID id;
  }

  @Entity(name = "TextId")
  static class TextId extends Both {
    @Id String id;
  }

  @Embeddable
  record Pair(String head, String tail) implements Serializable {}

  @Entity(name = "PairId")
  static class PairId extends Both {
    @EmbeddedId Pair id;
  }

  record Seat(int block, int place) implements Serializable {}

  @Entity(name = "SeatId")
  @IdClass(Seat.class)
  static class SeatId extends Both {
    @Id int block;
    @Id int place;
  }

  @Override
  protected Setup setup() {
    return Setup.of(
        LongId.class, IntegerId.class, UuidId.class, TextId.class, PairId.class, SeatId.class);
  }

  @Test
  void idsOfEveryTypeStayApartAsEntitiesAndAsSubjects() {
    List<Object> all = idsThatLookAlike();
    unit.run(em -> all.forEach(em::persist));
    unit.run(em -> all.forEach(each -> Acl.of(em).on(each).allow(EDIT, each)));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          for (Object subject : all) {
            Object loaded = em.find(subject.getClass(), idOf(subject));
            assertThat(all)
                .filteredOn(entity -> acl.on(entity).permission(EDIT, subject) != null)
                .containsExactly(subject);
            assertThat(acl.find(acl.on(subject).entity())).containsSame(loaded);
            assertThat(acl.find(acl.subjectOf(subject))).containsSame(loaded);
            List<Object> listed = new ArrayList<>();
            for (Class<?> type : setup().entities()) {
              listed.addAll(acl.as(subject).query(EDIT, type).getResultList());
            }
            assertThat(listed).containsExactly(loaded);
          }
        });
    unit.run(em -> all.forEach(each -> em.remove(em.find(each.getClass(), idOf(each)))));
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void subjectsThatDifferInCaseAccentOrTrailingSpaceAreDifferent() {
    TextId page = unit.persist(text("page"));
    for (String type : List.of("oidc", "role")) {
      unit.run(em -> Acl.of(em).on(page).allow(EDIT, Subject.of(type, "alice")));
      for (String other : List.of("Alice", "alice ", "alicé")) {
        Subject lookalike = Subject.of(type, other);
        unit.run(em -> assertThat(Acl.of(em).on(page).permission(EDIT, lookalike)).isNull());
        unit.run(em -> Acl.of(em).on(page).deny(EDIT, lookalike));
      }
      unit.run(
          em ->
              assertThat(Acl.of(em).on(page).permission(EDIT, Subject.of(type, "alice"))).isTrue());
    }
    assertThat(Stored.entries(database)).isEqualTo(2 + 2 * 4);
  }

  @Test
  void anotherSpellingOfAnIdDoesNotEscapeADenial() {
    assumeTrue(engine.isMySqlFamily(), "only its default collation finds alice as ALICE");
    TextId alice = unit.persist(text("alice"));
    TextId page = unit.persist(text("page"));
    unit.run(em -> Acl.of(em).on(page).deny(SHOW, alice));
    List<Function<EntityManager, Boolean>> attempts =
        List.of(
            em -> Acl.of(em).as(alice).can(SHOW, em.find(TextId.class, "PAGE")),
            em -> Acl.of(em).as(alice).can(SHOW, em.getReference(TextId.class, "PAGE")),
            em -> Acl.of(em).as(alice).can(SHOW, text(engine == Engine.MYSQL ? "pagé" : "page ")),
            em -> Acl.of(em).as(em.find(TextId.class, "ALICE")).can(SHOW, page));
    assertThat(attempts).map(attempt -> unit.call(attempt)).containsOnly(false);
  }

  @Test
  void twoSpellingsThatBothHaveARowAreTwoSubjects() {
    assumeTrue(engine.isMySqlFamily(), "only its default collation finds alice as ALICE");
    database.execute("alter table TextId drop primary key");
    try {
      TextId page = unit.persist(text("page"));
      List<TextId> twins = List.of(unit.persist(text("alice")), unit.persist(text("ALICE")));
      unit.run(em -> Acl.of(em).on(page).deny(SHOW, twins.get(1)));
      assertThat(database.column("select subject from " + Stored.ENTRIES + " where not seeded"))
          .containsExactly("TextId:ALICE");
    } finally {
      database.execute("delete from TextId", "alter table TextId add primary key (id)");
    }
  }

  @Test
  void anotherSpellingOfANumberIsTheSameSubject() {
    LongId seven = new LongId();
    seven.id = 7L;
    unit.persist(seven);
    unit.run(em -> Acl.of(em).on(seven).deny(SHOW, Subject.of("LongId", "007")));
    unit.run(
        em -> {
          assertThat(Acl.of(em).on(seven).permission(SHOW, seven)).isFalse();
          assertThat(Acl.of(em).as(Subject.of("LongId", "+7")).can(SHOW, seven)).isFalse();
        });
  }

  private Object idOf(Object entity) {
    return entity instanceof SeatId seat
        ? new Seat(seat.block, seat.place)
        : unit.factory().getPersistenceUnitUtil().getIdentifier(entity);
  }

  private static List<Object> idsThatLookAlike() {
    List<Object> all = new ArrayList<>();
    for (long id : new long[] {1, -1, 0, Long.MAX_VALUE, Long.MAX_VALUE - 1}) {
      LongId entity = new LongId();
      entity.id = id;
      all.add(entity);
    }
    for (int id : new int[] {1, 11}) {
      IntegerId integer = new IntegerId();
      integer.id = id;
      UuidId uuid = new UuidId();
      uuid.id = new UUID(0x4000, 0x8000000000000000L + id);
      SeatId seat = new SeatId();
      seat.block = id;
      seat.place = 12 - id;
      all.addAll(List.of(integer, uuid, seat));
    }
    Stream.of("1", "01", "1.0", "x'y").map(IdentityTest::text).forEach(all::add);
    for (Pair id :
        List.of(
            new Pair("a,b", "c"), new Pair("a", "b,c"), new Pair("ab", ""), new Pair("a", "b"))) {
      PairId entity = new PairId();
      entity.id = id;
      all.add(entity);
    }
    return all;
  }

  private static TextId text(String id) {
    TextId entity = new TextId();
    entity.id = id;
    return entity;
  }
}
