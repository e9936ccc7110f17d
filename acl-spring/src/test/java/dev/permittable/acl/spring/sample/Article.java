package dev.permittable.acl.spring.sample;

import static dev.permittable.acl.Access.ALLOW;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.time.Instant;

@Entity
@Permittable(
    policy = ArticlePolicy.class,
    aliases = Permittable.REST,
    masks = {
      @Mask(
          route = {"articles#show", "comments#create"},
          everyone = ALLOW),
      @Mask(
          route = {"articles#edit", "articles#destroy"},
          owner = "author"),
      @Mask(route = "articles#create")
    })
public class Article {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public Long id;

  @Version public int version;

  @ManyToOne(fetch = FetchType.LAZY)
  public User author;

  public String title;
  public String slug;
  public boolean featured;
  public boolean locked;
  public Instant embargo;

  public void setTitle(String title) {
    this.title = title;
  }

  public void setFeatured(boolean featured) {
    this.featured = featured;
  }

  /** Writes an attribute under another name. */
  public void setPromoted(boolean promoted) {
    this.featured = promoted;
  }

  public User getAuthor() {
    return author;
  }
}
