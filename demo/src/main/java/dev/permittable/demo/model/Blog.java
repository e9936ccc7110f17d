package dev.permittable.demo.model;

import static dev.permittable.acl.Access.ALLOW;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** The top of the hierarchy: it decides whatever a category and its article leave open. */
@Entity
@Permittable(
    masks = {
      @Mask(
          route = {"articles#show", "comments#create"},
          everyone = ALLOW),
      @Mask(route = "articles#create", allow = "role:author"),
      @Mask(route = "acl#manage")
    })
@Enforced(write = "acl#manage")
public class Blog {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  private String name;

  protected Blog() {}

  public Blog(String name) {
    this.name = name;
  }

  public long getId() {
    return id;
  }

  public String getName() {
    return name;
  }
}
