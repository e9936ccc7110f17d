package dev.permittable.acl.spring.sample;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@Permittable(
    parent = "article",
    policy = Comment.Pinning.class,
    masks = @Mask(route = "comments#create"))
public class Comment {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public Long id;

  @ManyToOne(fetch = FetchType.LAZY)
  public Article article;

  public String text;
  public boolean pinned;

  public static class Pinning implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("comments#create")
          .writable(Fields.only("text"))
          .writable(Fields.only("pinned"), Rules.actorIs("article.author"));
    }
  }
}
