import java.io.File;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Serves {@code obs://bucket/key} from the folder {@code obs/bucket/key} under the working directory. Every bucket exists. */
public class ObsFolder extends RawLocalFileSystem {
  private URI bucket;

  @Override
  public void initialize(URI name, Configuration configuration) throws IOException {
    bucket = URI.create("obs://" + name.getAuthority());
    super.initialize(name, configuration);
    setWorkingDirectory(new Path(bucket + "/"));
    pathToFile(getWorkingDirectory()).mkdirs();
  }

  @Override
  public URI getUri() {
    // The parent's constructor asks before there is a bucket.
    return bucket == null ? super.getUri() : bucket;
  }

  @Override
  public String getScheme() {
    return "obs";
  }

  @Override
  public File pathToFile(Path path) {
    return new File(new File("obs", bucket.getAuthority()).getAbsoluteFile(), path.toUri().getPath());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    // The parent's status looks for its file again, under a scheme that Java does not know.
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(), local.isDirectory(), 1, local.getBlockSize(), local.getModificationTime(), makeQualified(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    String[] names = pathToFile(path).list();
    if (names == null) return new FileStatus[] {getFileStatus(path)};
    FileStatus[] children = new FileStatus[names.length];
    for (int index = 0; index < names.length; index++) {
      children[index] = getFileStatus(new Path(path, new Path(null, null, names[index])));
    }
    return children;
  }
}
