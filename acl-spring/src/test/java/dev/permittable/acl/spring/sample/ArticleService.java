package dev.permittable.acl.spring.sample;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.AclSpecifications;
import dev.permittable.acl.spring.CurrentActor;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class ArticleService {
  private final Acl acl;
  private final CurrentActor currentActor;
  private final AclSpecifications permitted;
  private final ArticleRepository articles;

  ArticleService(
      Acl acl, CurrentActor currentActor, AclSpecifications permitted, ArticleRepository articles) {
    this.acl = acl;
    this.currentActor = currentActor;
    this.permitted = permitted;
    this.articles = articles;
  }

  @Transactional
  public void share(Article article, User colleague) {
    currentActor.get().check("articles#edit", article);
    acl.on(article).allow("articles#edit", colleague);
  }

  public Page<Article> editable(Pageable page) {
    return articles.findAll(permitted.can("articles#edit"), page);
  }

  @PostFilter("hasPermission(filterObject, 'articles#edit')")
  public List<Article> editableAmong(List<Long> ids) {
    return articles.findAllById(ids);
  }

  @PreAuthorize("hasPermission(#article, 'articles#edit')")
  public String titleOf(Article article) {
    return article.title;
  }

  @PreAuthorize("hasPermission(#id, 'Article', 'articles#destroy')")
  public void delete(long id) {
    articles.deleteById(id);
  }
}
