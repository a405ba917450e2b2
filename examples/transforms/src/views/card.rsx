use rsx::prelude::*;

#[component]
pub fn Card(title: &str, featured: bool) -> Html {
    <article class={rsx::classes!["card", ("featured", featured)]}>
        <img src="card.png" alt="">
        <h2 class="title global">{title}</h2>
    </article>
}
