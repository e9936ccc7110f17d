package dev.permittable.demo.model;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/**
 * A folder of articles. It declares routes without an opinion, so that it can be closed or shared.
 */
@Entity
@Permittable(
    parent = "blog",
    masks =
        @Mask(
            route = {
              "articles#show",
              "articles#edit",
              "articles#create",
              "comments#create",
              "acl#manage",
              "acl#share"
            }))
@Enforced(read = "articles#show", write = "acl#manage")
public class Category {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private Blog blog;

  private String name;

  protected Category() {}

  public Category(Blog blog, String name) {
    this.blog = blog;
    this.name = name;
  }

  public long getId() {
    return id;
  }

  public Blog getBlog() {
    return blog;
  }

  public String getName() {
    return name;
  }
}
