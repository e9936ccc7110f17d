package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** A process that commits one note, starts on more, and waits to be killed. */
final class Doomed {
  static final String READY = "ready to be killed";

  private Doomed() {}

  public static void main(String[] arguments) {
    var factory =
        Blog.setup().factory(Map.of("jakarta.persistence.jdbc.url", System.getenv("DATABASE_URL")));
    try (EntityManager em = factory.createEntityManager()) {
      em.getTransaction().begin();
      em.persist(new Note(1));
      em.getTransaction().commit();
      em.getTransaction().begin();
      replaceFirstNote(em);
      System.out.println(READY);
      // Returns if the test dies first, so that this process never outlives it.
      System.in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } finally {
      factory.close();
    }
  }

  /** Deletes note 1, creates and shares note 2, and sends it all to the database. */
  static void replaceFirstNote(EntityManager em) {
    em.remove(em.find(Note.class, 1L));
    Note second = new Note(2);
    em.persist(second);
    em.flush();
    second.getPermissions().allow(EDIT, Subject.of("oidc", "guest"));
    em.flush();
  }
}
