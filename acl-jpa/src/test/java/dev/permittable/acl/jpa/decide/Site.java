package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;

/** A blog with three levels of parents, and a tree of folders with documents. */
public final class Site {
  public static final String SHOW = "articles#show";
  public static final String EDIT = "articles#edit";
  public static final String PUBLISH = "articles#publish";
  public static final String CONFIGURE = "blogs#configure";
  public static final String READ = "files#read";

  private Site() {}

  @Entity(name = "User")
  @Table(name = "site_user")
  @Permitted(groups = "teams")
  public static class User {
    @Id public Long id;
    @ManyToMany public Set<Team> teams = new HashSet<>();
  }

  @Entity(name = "Team")
  @Permitted(groups = "division")
  public static class Team {
    @Id public Long id;

    @ManyToOne(fetch = LAZY)
    public Team division;
  }

  @Entity(name = "Blog")
  @Permittable(masks = {@Mask(route = PUBLISH, everyone = DENY), @Mask(route = CONFIGURE)})
  public static class Blog {
    @Id public Long id;
  }

  @Entity(name = "Category")
  @Permittable(parent = "blog", masks = @Mask(route = PUBLISH))
  public static class Category {
    @Id public Long id;
    public String name;

    @ManyToOne(fetch = LAZY)
    public Blog blog;

    @OneToMany(mappedBy = "category")
    public Set<Article> articles = new HashSet<>();
  }

  @Entity(name = "Article")
  @Permittable(
      parent = "category",
      masks = {
        @Mask(route = SHOW, everyone = ALLOW),
        @Mask(route = EDIT, everyone = DENY, allow = "role:editor", owner = "author"),
        @Mask(route = PUBLISH)
      })
  public static class Article {
    @Id public Long id;
    public String title;

    @ManyToOne(fetch = LAZY)
    public Category category;

    @ManyToOne(fetch = LAZY)
    public User author;
  }

  @Entity(name = "Folder")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  public static class Folder {
    @Id public Long id;

    @ManyToOne(fetch = LAZY)
    public Folder parent;
  }

  @Entity(name = "Document")
  @Permittable(parent = "folder", masks = @Mask(route = READ))
  public static class Document {
    @Id public Long id;

    @ManyToOne(fetch = LAZY)
    public Folder folder;
  }
}
