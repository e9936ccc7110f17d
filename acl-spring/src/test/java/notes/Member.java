package notes;

import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
@Permitted(roles = "job")
public class Member {
  @Id public Long id;
  public String username;
  public String job;

  protected Member() {}

  Member(long id, String username, String job) {
    this.id = id;
    this.username = username;
    this.job = job;
  }
}
