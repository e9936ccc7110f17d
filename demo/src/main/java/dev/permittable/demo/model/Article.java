package dev.permittable.demo.model;

import static dev.permittable.acl.Access.DENY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.PermittableEntity;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Its author reads, edits, deletes and shares it; the category decides who else reads and edits.
 */
@Entity
@Permittable(
    parent = "category",
    policy = ArticlePolicy.class,
    aliases = Permittable.REST,
    masks = {
      @Mask(route = "articles#show", owner = "author"),
      @Mask(route = "articles#edit", implies = "articles#show", owner = "author"),
      @Mask(
          route = {"articles#destroy", "acl#manage"},
          everyone = DENY,
          owner = "author"),
      @Mask(route = {"comments#create", "acl#share"})
    })
@Enforced(
    read = "articles#show",
    create = "articles#create",
    update = "articles#edit",
    delete = "articles#destroy")
public class Article extends PermittableEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private Category category;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private User author;

  private String title;

  @Column(length = 10_000)
  private String body;

  private boolean featured;
  private boolean locked;
  private Instant writtenAt;

  @OneToMany(mappedBy = "article", cascade = CascadeType.REMOVE)
  @OrderBy("id")
  private List<Comment> comments = new ArrayList<>();

  protected Article() {}

  public Article(Category category, User author, String title, String body, Instant writtenAt) {
    this.category = category;
    this.author = author;
    this.title = title;
    this.body = body;
    this.writtenAt = writtenAt;
  }

  public void rewrite(String title, String body) {
    this.title = title;
    this.body = body;
  }

  /** A denial stays on its own level, so each one is closed to those whom the category lets in. */
  public void makePrivate() {
    getPermissions().deny("articles#show");
    getPermissions().deny("articles#edit");
  }

  public void publish() {
    getPermissions().reset("articles#show");
    getPermissions().reset("articles#edit");
  }

  public long getId() {
    return id;
  }

  public Category getCategory() {
    return category;
  }

  public User getAuthor() {
    return author;
  }

  public String getTitle() {
    return title;
  }

  public String getBody() {
    return body;
  }

  public boolean isFeatured() {
    return featured;
  }

  public void setFeatured(boolean featured) {
    this.featured = featured;
  }

  public boolean isLocked() {
    return locked;
  }

  public void setLocked(boolean locked) {
    this.locked = locked;
  }

  public Instant getWrittenAt() {
    return writtenAt;
  }

  public List<Comment> getComments() {
    return comments;
  }
}
