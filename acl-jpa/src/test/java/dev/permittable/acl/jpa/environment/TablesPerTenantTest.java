package dev.permittable.acl.jpa.environment;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Connections;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;

/** With a database or a schema for each tenant, each has the library's tables to itself. */
class TablesPerTenantTest {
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

  private void assertApart(Database north, Sources sources) {
    Setup setup =
        Blog.setup()
            .schemaAction("none")
            .with(CurrentTenant.SETTING, tenant)
            .with("hibernate.multi_tenant_connection_provider", sources);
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
