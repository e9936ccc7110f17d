package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stateless;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeedingTest extends Contract {
  @MappedSuperclass
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT, everyone = DENY)})
  abstract static class Masked {}

  @Entity(name = "ByIdentity")
  static class ByIdentity extends Masked {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;
  }

  @Entity(name = "BySequence")
  static class BySequence extends Masked {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE)
    Long id;
  }

  @Entity(name = "ByTable")
  static class ByTable extends Masked {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE)
    Long id;
  }

  @Entity(name = "ByUuid")
  static class ByUuid extends Masked {
    @Id
    @GeneratedValue(strategy = GenerationType.UUID)
    UUID id;
  }

  @Entity(name = "ByHand")
  static class ByHand extends Masked {
    @Id String id = UUID.randomUUID().toString();
    String label = "some";
  }

  @Entity(name = "Shelf")
  static class Shelf {
    @Id @GeneratedValue Long id;

    @OneToMany(cascade = CascadeType.ALL)
    List<ByIdentity> early = new ArrayList<>();

    @OneToMany(cascade = CascadeType.ALL)
    List<BySequence> late = new ArrayList<>();

    Shelf fill() {
      early.add(new ByIdentity());
      late.add(new BySequence());
      return this;
    }
  }

  @Entity(name = "Unseeded")
  @Permittable(seed = false)
  static class Unseeded extends Masked {
    @Id @GeneratedValue Long id;
  }

  @Override
  protected Setup setup() {
    return Setup.of(
            ByIdentity.class,
            BySequence.class,
            ByTable.class,
            ByUuid.class,
            ByHand.class,
            Shelf.class,
            Unseeded.class)
        .with("hibernate.jdbc.batch_size", "50");
  }

  static List<Object> oneOfEachGenerator() {
    return List.of(new ByIdentity(), new BySequence(), new ByTable(), new ByUuid(), new ByHand());
  }

  @Test
  void persistSeedsWithEveryIdGenerator() {
    oneOfEachGenerator().forEach(entity -> assertSeeded(unit.persist(entity)));
    assertThat(Stored.entries(database)).isEqualTo(10);
  }

  @Test
  void mergeSeedsANewEntityAndLeavesAnOldOnesEditsAlone() {
    for (Object entity : oneOfEachGenerator()) {
      Object merged = unit.call(em -> em.merge(entity));
      assertSeeded(merged);
      unit.run(em -> Acl.of(em).on(merged).deny(SHOW));
      unit.run(em -> em.merge(merged));
      unit.run(em -> assertThat(Acl.of(em).on(merged).permission(SHOW)).isFalse());
    }
    assertThat(Stored.entries(database)).isEqualTo(10);
  }

  @Test
  void aCascadeSeedsOnPersistOnMergeAndOnFlush() {
    Shelf shelf = unit.persist(new Shelf().fill());
    assertThat(Stored.entries(database)).isEqualTo(4);
    unit.run(em -> em.merge(shelf.fill()));
    assertThat(Stored.entries(database)).isEqualTo(8);
    unit.run(em -> em.find(Shelf.class, shelf.id).fill());
    assertThat(Stored.entries(database)).isEqualTo(12);
  }

  @Test
  void aStatelessSessionSeedsWithEveryIdGenerator() {
    List<Object> entities = oneOfEachGenerator();
    Stateless.run(unit, session -> entities.forEach(session::insert));
    entities.forEach(this::assertSeeded);
  }

  @Test
  void aStatelessSessionWritesEntriesInBatchesToo() {
    Runnable insert =
        () ->
            Stateless.run(
                unit, session -> Stream.generate(ByHand::new).limit(300).forEach(session::insert));
    assertThat(unit.statements(insert))
        .filteredOn(sql -> sql.contains(Stored.ENTRIES))
        .hasSizeBetween(1, 6);
    assertThat(Stored.entries(database)).isEqualTo(600);
  }

  @Test
  void aStatelessUpsertKeepsAnOldRowsEditsAndSeedsANewRow() {
    assumeTrue(database.takesUpserts());
    ByHand old = unit.persist(new ByHand());
    ByHand fresh = new ByHand();
    unit.run(em -> Acl.of(em).on(old).deny(SHOW));
    Stateless.run(unit, session -> List.of(old, fresh).forEach(session::upsert));
    unit.run(em -> assertThat(Acl.of(em).on(old).permission(SHOW)).isFalse());
    assertSeeded(fresh);
  }

  @Test
  void entriesAreVisibleBeforeAFlushAndOnlyInTheirTransaction() {
    unit.run(
        em -> {
          for (Object entity : oneOfEachGenerator()) {
            em.persist(entity);
            assertThat(Acl.of(em).on(entity).permission(EDIT)).isFalse();
          }
          em.flush();
          assertThat(em.createNativeQuery("select 1 from " + Stored.ENTRIES).getResultList().size())
              .isEqualTo(10);
          em.getTransaction().rollback();
        });
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void aRolledBackEntityIsNotSeededByTheNextTransaction() {
    unit.run(
        em -> {
          oneOfEachGenerator().forEach(em::persist);
          em.getTransaction().rollback();
          em.getTransaction().begin();
          em.persist(new ByHand());
        });
    assertThat(Stored.entries(database)).isEqualTo(2);
  }

  @Test
  void aRolledBackStatelessSessionLeavesNoEntries() {
    Stateless.run(
        unit,
        session -> {
          oneOfEachGenerator().forEach(session::insert);
          session.getTransaction().rollback();
          session.beginTransaction();
          session.insert(new ByHand());
        });
    assertThat(Stored.entries(database)).isEqualTo(2);
  }

  @Test
  void clearingKeepsTheEntriesOfJustTheRowsThatWereInserted() {
    unit.run(
        em -> {
          em.persist(new ByIdentity());
          em.persist(new BySequence());
          em.clear();
        });
    assertThat(database.count("ByIdentity")).isOne();
    assertThat(Stored.entries(database)).isEqualTo(2 + 2 * database.count("BySequence"));
  }

  @Test
  void anEntityPersistedAndRemovedAtOnceLeavesNothing() {
    unit.run(
        em -> {
          List<Object> entities = oneOfEachGenerator();
          entities.forEach(em::persist);
          entities.forEach(em::remove);
        });
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void entriesAreWrittenInBatches() {
    List<Supplier<Object>> kinds = List.of(ByIdentity::new, BySequence::new, ByHand::new);
    for (Supplier<Object> kind : kinds) {
      List<String> sql =
          unit.statements(
              () -> unit.run(em -> Stream.generate(kind).limit(300).forEach(em::persist)));
      assertThat(sql).filteredOn(text -> text.contains(Stored.ENTRIES)).hasSizeBetween(1, 6);
    }
    assertThat(Stored.entries(database)).isEqualTo(3 * 300 * 2);
  }

  @Test
  void withoutSeedingOnlyChangesAreStored() {
    Unseeded entity = unit.persist(new Unseeded());
    assertThat(Stored.entries(database)).isZero();
    unit.run(em -> assertThat(Acl.of(em).on(entity).permission(SHOW)).isTrue());
    unit.run(em -> Acl.of(em).on(entity).deny(SHOW));
    assertThat(Stored.entries(database)).isOne();
    unit.run(em -> Acl.of(em).on(entity).reset(SHOW));
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void anEntityWithoutTheAnnotationsCostsNoStatement() {
    assertThat(unit.statements(() -> unit.run(em -> em.remove(em.merge(new Shelf())))))
        .isNotEmpty()
        .noneMatch(sql -> sql.contains("acl_"));
  }

  private void assertSeeded(Object entity) {
    unit.run(
        em ->
            assertThat(Acl.of(em).on(entity))
                .as(entity.getClass().getSimpleName())
                .extracting(Permission::route, Permission::value, Permission::origin)
                .containsExactly(tuple(SHOW, ALLOW, SEEDED), tuple(EDIT, DENY, SEEDED)));
  }
}
