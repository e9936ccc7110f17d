package dev.permittable.compat.quarkus;

import dev.permittable.acl.jpa.Acl;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application's service, over the entity manager that Quarkus scopes to a transaction. */
@ApplicationScoped
@Transactional
public class Notes {
  private final EntityManager em;
  private final Acl acl;

  Notes(EntityManager em) {
    this.em = em;
    acl = Acl.of(em);
  }

  public Author signUp() {
    Author author = new Author();
    em.persist(author);
    return author;
  }

  public void leave(Author author) {
    em.remove(em.find(Author.class, author.id));
  }

  public Note write(Author author) {
    Note note = new Note();
    note.author = em.find(Author.class, author.id);
    acl.runAs(acl.as(author), () -> em.persist(note));
    return note;
  }

  public void rewrite(Author writer, Note note, String text) {
    acl.runAs(acl.as(writer), () -> em.getReference(Note.class, note.id).text = text);
  }

  public void take(Author taker, Note note) {
    acl.runAs(
        acl.as(taker),
        () -> em.find(Note.class, note.id).author = em.getReference(Author.class, taker.id));
  }

  public @Nullable String text(Note note) {
    return em.find(Note.class, note.id).text;
  }

  public void share(Note note, Author reader) {
    em.find(Note.class, note.id).getPermissions().allow(Note.READ, reader);
  }

  public void promote(Author author) {
    acl.roles().create("admin");
    acl.roles().grant("admin", "notes#*");
    acl.roles().assign(author, "admin");
  }

  public List<Long> readable(Author reader) {
    return acl.as(reader).query(Note.READ, Note.class).getResultList().stream()
        .map(note -> note.id)
        .toList();
  }

  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public boolean mayRead(Author reader, Note note) {
    return acl.as(reader).can(Note.READ, note);
  }
}
