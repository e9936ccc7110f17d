package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Permission;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Connections;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.DriverManager;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Without its database the library throws; the mask would allow each of these questions. */
class OutageTest extends Contract {
  private final User bob = new User(2);
  private volatile String url;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @Test
  void everyCheckThrowsWhenNoConnectionCanBeMade() throws IOException {
    url = database.url();
    Setup unpooled =
        setup()
            .schemaAction("none")
            .with(
                "jakarta.persistence.nonJtaDataSource",
                Connections.from(() -> DriverManager.getConnection(url)));
    try (Unit node = unpooled.start(database);
        ServerSocket deaf = hangingUp()) {
      createNoteAndUser();
      for (BiConsumer<Acl, Note> check : checks()) {
        try (EntityManager em = node.factory().createEntityManager()) {
          url = database.url();
          em.getTransaction().begin();
          Note note = em.find(Note.class, 1L);
          check.accept(Acl.of(em), note);
          em.getTransaction().commit();
          url =
              "jdbc:%s://127.0.0.1:%d/gone"
                  .formatted(engine == Engine.H2 ? "h2:tcp" : engine.id(), deaf.getLocalPort());
          assertThatThrownBy(() -> check.accept(Acl.of(em), note))
              .isInstanceOf(PersistenceException.class);
        }
      }
    }
  }

  @Test
  void everyCheckThrowsAgainAndAgainOnceTheConnectionHasDropped() {
    createNoteAndUser();
    try (Unit node = unit.anotherNode()) {
      EntityManager em = node.factory().createEntityManager();
      em.getTransaction().begin();
      Note note = em.find(Note.class, 1L);
      new Sessions(database).drop(em);
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThat(checks())
            .allSatisfy(
                check ->
                    assertThatThrownBy(() -> check.accept(Acl.of(em), note))
                        .isInstanceOf(PersistenceException.class));
      }
    }
  }

  private void createNoteAndUser() {
    unit.persist(new Note(1));
    unit.persist(bob);
  }

  private List<BiConsumer<Acl, Note>> checks() {
    return List.of(
        (acl, note) -> note.permission(SHOW),
        (acl, note) -> acl.on(note).permission(SHOW, bob),
        (acl, note) -> acl.on(note).forEach(Permission::value),
        (acl, note) -> acl.anonymous().can(SHOW, note),
        (acl, note) -> acl.as(bob).can(SHOW, note),
        (acl, note) -> acl.as(bob).check(SHOW, note),
        (acl, note) -> acl.as(bob).explain(SHOW, note),
        (acl, note) -> acl.as(bob).filter(SHOW, List.of(note)),
        (acl, note) -> acl.as(bob).query(SHOW, Note.class).getResultList(),
        (acl, note) -> acl.as(bob).can("reports#export"),
        (acl, note) -> acl.as(bob).hasAnyRole("editor"));
  }

  /** A local port that hangs up on every caller. */
  private static ServerSocket hangingUp() throws IOException {
    ServerSocket server =
        new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    new Thread(
            () -> {
              try {
                while (true) {
                  server.accept().close();
                }
              } catch (IOException closed) {
                // The test is over.
              }
            })
        .start();
    return server;
  }
}
