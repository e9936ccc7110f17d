package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.rule.Rules.attribute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Connections;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.sql.Connection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;

/** With a database or a schema for each tenant, each has the library's tables to itself. */
class TablesPerTenantTest {
  private static final Subject GUEST = Subject.of("oidc", "guest");

  private static final class Sources
      extends AbstractDataSourceBasedMultiTenantConnectionProviderImpl<String> {
    private final Map<String, DataSource> byTenant;

    Sources(Callable<Connection> north, Callable<Connection> south) {
      byTenant = Map.of("north", Connections.from(north), "south", Connections.from(south));
    }

    @Override
    protected DataSource selectAnyDataSource() {
      return selectDataSource("north");
    }

    @Override
    protected DataSource selectDataSource(String tenant) {
      return byTenant.get(tenant);
    }
  }

  enum State {
    OPEN,
    CLOSED
  }

  /** It reads codes in any case, and writes them in capitals. */
  static class States implements AttributeConverter<State, String> {
    @Override
    public String convertToDatabaseColumn(State state) {
      return state.name();
    }

    @Override
    public State convertToEntityAttribute(String code) {
      return State.valueOf(code.toUpperCase(Locale.ROOT));
    }
  }

  static class WhileOpen implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(EDIT).allow(attribute("state").is(State.OPEN));
    }
  }

  @Entity(name = "Page")
  @Permittable(policy = WhileOpen.class, masks = @Mask(route = EDIT))
  static class Page {
    @Id String slug = "home";

    @Convert(converter = States.class)
    State state = State.OPEN;
  }

  private final CurrentTenant tenant = new CurrentTenant();

  @OnEachDatabase
  void aDatabaseForEachTenantKeepsThemApart(Engine engine) {
    try (Database north = Database.migrated(engine);
        Database south = Database.migrated(engine)) {
      Blog.setup().start(north).close();
      Blog.setup().start(south).close();
      assertApart(north, new Sources(north::connect, south::connect));
    }
  }

  @OnEachDatabase
  void aSchemaForEachTenantKeepsThemApart(Engine engine) {
    assumeTrue(!engine.isMySqlFamily(), "its schemas are databases");
    String schema = engine == Engine.H2 ? "SOUTH" : "south";
    try (Database database = Database.migrated(engine)) {
      Callable<Connection> south =
          () -> {
            Connection connection = database.connect();
            connection.setSchema(schema);
            return connection;
          };
      database.execute("create schema south");
      Changelog.shipped().inSchema(schema).update(database);
      Blog.setup().with("hibernate.default_schema", schema).start(database).close();
      Blog.setup().start(database).close();
      assertApart(database, new Sources(database::connect, south));
    }
  }

  @OnEachDatabase
  void eachTenantsIdsCompareAsItsOwnColumnDoes(Engine engine) {
    try (Database north = withPages(engine, exactText(engine));
        Database south = withPages(engine, caselessText(engine));
        Unit unit = startPages(north, south)) {
      for (String name : List.of("north", "south")) {
        tenant.run(name, unit, em -> em.persist(new Page()));
        tenant.run(name, unit, em -> Acl.of(em).on(em.find(Page.class, "home")).deny(EDIT, GUEST));
      }

      tenant.run(
          "south",
          unit,
          em -> {
            Page page = em.find(Page.class, "HOME");
            assertThat(Acl.of(em).on(page).permission(EDIT, GUEST)).isFalse();
            assertThat(Acl.of(em).as(GUEST).can(EDIT, page)).isFalse();
            assertThat(Acl.of(em).anonymous().can(EDIT, page)).isTrue();
          });
    }
  }

  @OnEachDatabase
  void eachTenantsListKnowsTheCodesOfItsOwnTable(Engine engine) {
    try (Database north = withPages(engine, exactText(engine));
        Database south = withPages(engine, exactText(engine));
        Unit unit = startPages(north, south)) {
      north.execute(
          IntStream.rangeClosed(0, 10_000)
              .mapToObj(row -> "('p" + row + "', 'CLOSED')")
              .collect(Collectors.joining(", ", "insert into Page values ", "")));
      south.execute("insert into Page values ('home', 'open')");

      tenant.run("north", unit, em -> assertThat(pages(em)).isEmpty());
      tenant.run("south", unit, em -> assertThat(pages(em)).hasSize(1));
    }
  }

  @OnEachDatabase
  void aTenantThatWasNotMigratedIsToldSoAfterAnotherHasWorked(Engine engine) {
    try (Database north = withPages(engine, exactText(engine));
        Database south = withPages(engine, exactText(engine));
        Unit unit = startPages(north, south)) {
      south.execute("alter table acl_permission drop column expires_at");
      tenant.run("north", unit, em -> assertThat(pages(em)).isEmpty());

      assertThatThrownBy(() -> tenant.run("south", unit, TablesPerTenantTest::pages))
          .hasMessageContaining("schema version 2");
    }
  }

  private static List<Page> pages(EntityManager em) {
    return Acl.of(em).anonymous().query(EDIT, Page.class).getResultList();
  }

  private static String exactText(Engine engine) {
    return engine == Engine.MARIADB
        ? "varchar(20) collate utf8mb4_nopad_bin"
        : engine == Engine.MYSQL ? "varchar(20) collate utf8mb4_bin" : "varchar(20)";
  }

  private static String caselessText(Engine engine) {
    return switch (engine) {
      case H2 -> "varchar_ignorecase(20)";
      case POSTGRESQL -> "varchar(20) collate caseless";
      case MARIADB, MYSQL -> "varchar(20) character set latin1 collate latin1_swedish_ci";
    };
  }

  private static Database withPages(Engine engine, String slug) {
    Database database = Database.migrated(engine);
    if (engine == Engine.POSTGRESQL) {
      database.execute(
          "create collation caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
    }
    database.execute("create table Page (slug " + slug + " primary key, state varchar(20))");
    return database;
  }

  private Unit startPages(Database north, Database south) {
    return perTenant(Setup.of(Page.class), new Sources(north::connect, south::connect))
        .start(north);
  }

  private Setup perTenant(Setup setup, Sources sources) {
    return setup
        .schemaAction("none")
        .with(CurrentTenant.SETTING, tenant)
        .with("hibernate.multi_tenant_connection_provider", sources);
  }

  private void assertApart(Database north, Sources sources) {
    Setup setup = perTenant(Blog.setup(), sources);
    Subject bob = Subject.of("User", "2");
    try (Unit unit = setup.start(north)) {
      for (String name : List.of("north", "south")) {
        tenant.run(name, unit, em -> List.of(new Note(1), new User(2)).forEach(em::persist));
      }
      tenant.run(
          "north",
          unit,
          em -> {
            Acl acl = Acl.of(em);
            acl.on(em.find(Note.class, 1L)).allow(EDIT, bob);
            acl.roles().create("admin");
            acl.roles().grant("admin", "*");
            acl.roles().assign(bob, "admin");
          });
      tenant.run(
          "south",
          unit,
          em -> {
            Actor actor = Acl.of(em).as(bob);
            assertThat(actor.roles()).isEmpty();
            assertThat(actor.can(EDIT, em.find(Note.class, 1L))).isFalse();
            assertThat(actor.query(EDIT, Note.class).getResultList()).isEmpty();
            em.remove(em.find(Note.class, 1L));
            em.remove(em.find(User.class, 2L));
          });
      tenant.run(
          "north",
          unit,
          em -> {
            assertThat(em.find(Note.class, 1L).permission(EDIT, bob)).isTrue();
            assertThat(Acl.of(em).as(bob).roles()).containsExactly("admin");
          });
    }
  }
}
