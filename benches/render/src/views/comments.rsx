use rsx::prelude::*;

use crate::data::Comment;

pub fn page(comments: &[Comment]) -> Html {
    <section class="comments">
        {for comment in comments {
            <article data-id={comment.id} title={comment.subject} rsx:trim>
                <h3>{comment.author}</h3>
                <p>{comment.text}</p>
            </article>
        }}
    </section>
}
