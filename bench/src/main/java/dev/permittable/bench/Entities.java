package dev.permittable.bench;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The entities under test. */
final class Entities {
  static final String SHOW = "articles#show";
  static final String EDIT = "articles#edit";
  static final String DESTROY = "articles#destroy";
  static final List<String> ROUTES = List.of(SHOW, EDIT, DESTROY);

  static final List<Class<?>> ALL =
      List.of(
          User.class,
          Article.class,
          Site.class,
          Section.class,
          Post.class,
          Document.class,
          Seeded.class,
          Plain.class,
          WideEntities.Folder.class,
          WideEntities.File.class,
          WideEntities.Sheet.class,
          WideEntities.Organisation.class,
          WideEntities.Project.class,
          WideEntities.Task.class);

  private Entities() {}

  /** What a list shows of a row. */
  interface Listed {
    long published();
  }

  @Entity(name = "User")
  @Table(name = "app_user")
  @Permitted
  static class User {
    @Id long id;
  }

  @Entity(name = "Article")
  @Table(name = "article")
  @Permittable(
      masks = {
        @Mask(route = SHOW, everyone = ALLOW),
        @Mask(
            route = {EDIT, DESTROY},
            everyone = DENY)
      })
  static class Article implements Listed {
    @Id long id;
    String title = "";
    long published;

    @Override
    public long published() {
      return published;
    }
  }

  @Entity(name = "Site")
  @Table(name = "site")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY), seed = false)
  static class Site {
    @Id long id;
  }

  @Entity(name = "Section")
  @Table(name = "section")
  @Permittable(parent = "site", masks = @Mask(route = EDIT), seed = false)
  static class Section {
    @Id long id;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Site site;
  }

  /** Has an owner rule and two levels of parents. */
  @Entity(name = "Post")
  @Table(name = "post")
  @Permittable(parent = "section", masks = @Mask(route = EDIT, owner = "author"), seed = false)
  static class Post implements Listed {
    @Id long id;
    long published;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable User author;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Section section;

    @Override
    public long published() {
      return published;
    }
  }

  @Entity(name = "Document")
  @Table(name = "document")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY), seed = false)
  static class Document implements Listed {
    @Id UUID id = UUID.randomUUID();
    long published;

    @Override
    public long published() {
      return published;
    }
  }

  /** Gets five entries when it is persisted. */
  @Entity(name = "Seeded")
  @Table(name = "seeded")
  @Permittable(
      masks = {
        @Mask(route = SHOW, everyone = ALLOW),
        @Mask(
            route = {EDIT, DESTROY},
            everyone = DENY,
            allow = "role:r0")
      })
  static class Seeded {
    @Id @GeneratedValue long id;
    String title = "A new article";
  }

  /** The same without annotations. */
  @Entity(name = "Plain")
  @Table(name = "plain")
  static class Plain {
    @Id @GeneratedValue long id;
    String title = "A new article";
  }
}
