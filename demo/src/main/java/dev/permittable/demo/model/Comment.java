package dev.permittable.demo.model;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** Whoever wrote it may delete it, and so may the author of the article. */
@Entity
@Permittable(
    parent = "article",
    masks =
        @Mask(
            route = "comments#destroy",
            owner = {"author", "article.author"}))
@Enforced(read = "articles#show", create = "comments#create", write = "comments#destroy")
public class Comment {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private Article article;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private User author;

  @Column(length = 1000)
  private String text;

  protected Comment() {}

  public Comment(Article article, User author, String text) {
    this.article = article;
    this.author = author;
    this.text = text;
  }

  public long getId() {
    return id;
  }

  public Article getArticle() {
    return article;
  }

  public User getAuthor() {
    return author;
  }

  public String getText() {
    return text;
  }
}
