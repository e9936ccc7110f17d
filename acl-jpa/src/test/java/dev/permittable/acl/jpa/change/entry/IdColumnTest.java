package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.ALLOW;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Ids in columns that pad, fill, convert or collate them otherwise than the mapping suggests. */
class IdColumnTest {
  private static final String READ = "docs#read";
  private static final String EDIT = "docs#edit";

  @Entity(name = "Owner")
  @Permitted
  static class Owner {
    @Id String id;
  }

  @Entity(name = "Doc")
  @Permittable(
      masks = {@Mask(route = READ, everyone = ALLOW), @Mask(route = EDIT, owner = "owner")})
  static class Doc extends PermittableEntity {
    @Id String id;

    @ManyToOne(fetch = LAZY)
    Owner owner;
  }

  @Entity(name = "Bill")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Bill extends PermittableEntity {
    @Id Long id = 42L;
  }

  record Code(String text) implements Serializable {}

  public static class Codes implements AttributeConverter<Code, String> {
    @Override
    public String convertToDatabaseColumn(Code code) {
      return code.text();
    }

    @Override
    public Code convertToEntityAttribute(String stored) {
      return new Code(stored);
    }
  }

  @Embeddable
  static class Key implements Serializable {
    private static final long serialVersionUID = 1L;

    @Convert(converter = Codes.class)
    Code code;

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.code.equals(code);
    }

    @Override
    public int hashCode() {
      return code.hashCode();
    }
  }

  @Entity(name = "Coded")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Coded {
    @EmbeddedId Key id;
  }

  @Entity(name = "Mapped")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Mapped extends PermittableEntity {
    @Id long id;
  }

  static Stream<Arguments> textColumns() {
    String uuid = "0b0e7c1e-5f3a-4c57-9a55-3d1f0c6b7a10";
    return Engine.configured().stream()
        .flatMap(
            engine ->
                Stream.concat(
                    Stream.of(
                        Arguments.of(engine, "char(8)", "ab"),
                        Arguments.of(
                            engine, engine == Engine.MYSQL ? "varbinary(36)" : "uuid", uuid)),
                    !engine.isMySqlFamily()
                        ? Stream.of()
                        : Stream.of(
                                "character set latin1",
                                "collate utf8mb4_bin",
                                "collate utf8mb4_unicode_ci",
                                "character set ascii collate ascii_bin")
                            .map(text -> Arguments.of(engine, "varchar(40) " + text, "ab"))));
  }

  @ParameterizedTest
  @MethodSource("textColumns")
  void textIdsWorkInAnyColumn(Engine engine, String column, String id) {
    try (Database database =
        Database.migrated(engine)
            .withOption(engine == Engine.POSTGRESQL ? "stringtype=unspecified" : "")) {
      database.execute(
          "create table Owner (id %s primary key)".formatted(column),
          "create table Doc (id %1$s primary key, owner_id %1$s)".formatted(column));
      try (Unit unit = Setup.of(Owner.class, Doc.class).schemaAction("none").start(database)) {
        unit.run(
            em -> {
              Doc doc = new Doc();
              doc.id = id;
              doc.owner = new Owner();
              doc.owner.id = id;
              doc.getPermissions().deny(READ, doc.owner);
              em.persist(doc.owner);
              em.persist(doc);
            });
        assertThat(Maintenance.of(unit.factory()).sweep().removed()).isZero();
        assertThat(Maintenance.of(unit.factory()).seed(Doc.class).written()).isZero();
        unit.run(
            em -> {
              Acl acl = Acl.of(em);
              Doc doc = em.createQuery("from Doc", Doc.class).getSingleResult();
              for (Object owner : List.of(Subject.of("Owner", id), doc.owner)) {
                assertThat(List.of(acl.as(owner).can(READ, doc), acl.as(owner).can(EDIT, doc)))
                    .containsExactly(false, true);
                assertThat(acl.as(owner).query(READ, Doc.class).getResultList()).isEmpty();
                assertThat(acl.as(owner).query(EDIT, Doc.class).getResultList())
                    .containsExactly(doc);
              }
              assertThat(acl.whoCan(EDIT, doc, Owner.class, 0, 5)).hasSize(1);
              assertThat(acl.as(Subject.of("Owner", "日本")).query(EDIT, Doc.class).getResultList())
                  .isEmpty();
              em.remove(doc);
            });
        assertThat(Stored.entries(database)).isZero();
      }
    }
  }

  @Entity(name = "Memo")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW, deny = "Owner:ab"))
  static class Memo {
    @Id Long id = 1L;
  }

  @Test
  void aMaskCannotNameAnIdThatH2Pads() {
    try (Database database = Database.migrated(Engine.H2)) {
      database.execute(
          "create table Owner (id char(8) primary key)", "insert into Owner values ('ab')");
      try (Unit unit = Setup.of(Owner.class, Memo.class).start(database)) {
        assertThatIllegalStateException()
            .isThrownBy(
                () ->
                    unit.run(em -> Acl.of(em).as(Subject.of("Owner", "ab")).can(READ, new Memo())))
            .withMessageContaining("use a varchar column");
      }
    }
  }

  @Test
  void sweepMovesEntriesThatWereStoredWithoutTheirPadding() {
    try (Database database = Database.migrated(Engine.H2)) {
      database.execute(
          "create table Owner (id char(8) primary key)",
          "create table Doc (id char(8) primary key, owner_id char(8))",
          "insert into Doc (id) values ('ab')",
          "insert into acl_permission values ('ab', 'Doc', '*', 'docs#read', -1, false, '', now(), now(), null)",
          "insert into acl_permission values ('ab      ', 'Doc', '*', 'docs#read', 1, true, '', now(), now(), null)");
      try (Unit unit = Setup.of(Owner.class, Doc.class).schemaAction("none").start(database)) {
        Maintenance.of(unit.factory()).sweep();
        unit.run(em -> assertThat(em.find(Doc.class, "ab").permission(READ)).isFalse());
      }
    }
  }

  @OnEachDatabase
  void aNumberIsItsDigitsEvenWithZerofill(Engine engine) {
    try (Database database = Database.migrated(engine)) {
      database.execute(
          "create table Bill (id %s primary key)"
              .formatted(engine.isMySqlFamily() ? "int(6) zerofill" : "int"));
      try (Unit unit = Setup.of(Bill.class).schemaAction("none").start(database)) {
        Bill bill = unit.persist(new Bill());
        unit.run(em -> Acl.of(em).on(bill).deny(READ));
        assertThat(Maintenance.of(unit.factory()).sweep().removed()).isZero();
        unit.run(
            em ->
                assertThat(Acl.of(em).anonymous().query(READ, Bill.class).getResultList())
                    .isEmpty());
      }
    }
  }

  @OnEachDatabase
  void seedingPagesThroughIdsThatJavaCannotOrder(Engine engine) {
    try (Database database = Database.migrated(engine);
        Unit unit = Setup.of(Coded.class).start(database)) {
      database.execute("insert into Coded (code) values ('a'), ('b'), ('c')");
      assertThat(Maintenance.of(unit.factory()).batchSize(2).seed(Coded.class).written())
          .isEqualTo(3);
    }
  }

  @OnEachDatabase
  void aGeneratorMayBeDeclaredInXml(Engine engine) {
    try (Database database = Database.migrated(engine);
        Unit unit =
            Setup.of(Mapped.class)
                .with("hibernate.orm_xml_files", List.of("generated-id.xml"))
                .start(database)) {
      Subject guest = Subject.of("oidc", "guest");
      unit.run(
          em -> {
            Mapped mapped = new Mapped();
            assertThat(Acl.of(em).on(mapped).entity().id()).isNull();
            Acl.of(em).on(mapped).deny(READ, guest);
            em.persist(mapped);
          });
      Mapped copy = new Mapped();
      copy.id = Long.parseLong(database.column("select id from Mapped").get(0));
      assertThatIllegalStateException()
          .isThrownBy(() -> copy.permission(READ))
          .withMessageContaining("detached");
      database.execute("delete from Mapped");
      unit.run(em -> assertThat(Acl.of(em).anonymous().can(READ, copy)).isFalse());
    }
  }
}
