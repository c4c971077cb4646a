import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import java.io.*;
import java.util.*;
import java.util.concurrent.Executors;

/**
 * Apache Flink 1.12 or 1.15, whichever is on the class path. It answers each line of JSON with one, `{ result }` or
 * `{ error }`. These sources are compiled against each of the two, so they use only what both have.
 */
public class Glue {
  /** Flink's planner is recursive, and a long chain of UNION or OR is deep. */
  private static final long STACK_BYTES = 64 << 20;

  /** One of these is set. */
  static class Question {
    Script plan;
    Script sourcesOf;
    Run.Request run;
  }

  interface Answerer<Q> {
    Object answer(Q question) throws Exception;
  }

  public static void main(String[] args) throws IOException {
    NoNetwork.enforce();
    serve(Question.class, question -> {
      if (question.sourcesOf != null) return Run.attempt(() -> Run.sourcesOf(question.sourcesOf));
      return question.run != null ? Run.attempt(() -> Run.execute(question.run)) : Planner.plan(question.plan);
    });
  }

  /** Another thread answers, so that the end of the input ends the process even in the middle of a question. */
  static <Q> void serve(Class<Q> shape, Answerer<Q> answerer) throws IOException {
    var answers = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err);
    var gson = new GsonBuilder().disableHtmlEscaping().create();
    var worker = Executors.newSingleThreadExecutor(work -> new Thread(null, work, "answers", STACK_BYTES));
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    input.lines().forEach(line -> worker.execute(() -> {
      String reply;
      try {
        reply = gson.toJson(Map.of("result", answerer.answer(gson.fromJson(line, shape))));
      } catch (Throwable error) {
        reply = gson.toJson(Map.of("error", String.join("\n", causesOf(error))));
      }
      answers.println(reply);
    }));
    System.exit(0);
  }

  /** Each as `class: message`, the outermost first. */
  static List<String> causesOf(Throwable error) {
    var causes = new ArrayList<String>();
    for (var cause = error; cause != null; cause = cause.getCause()) causes.add(cause.toString());
    return causes;
  }
}
